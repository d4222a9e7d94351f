import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { caught, createProject } from "../../../test/support/project.js";

const require = createRequire(import.meta.url);
const typewarden = require("typewarden");
const project = createProject();

const app = project.run(
  `import { assert, is, parse, schema, validate as check, type Default, type Exact, type Min, type Rule } from "typewarden";
  class Money { amount = 0; private cents = 0; format() {} }
  interface Order { id: number & Min<1>; tags: string[]; role?: ("user" | "guest") & Default<"guest">; /** @default [] */ notes?: string[]; at?: Date; extra?: Record<string, { n: number }>; seen?: Map<string, { n: number }> }
  export const isOrder = (value: unknown) => is<Order>(value);
  export const isMoney = (value: unknown) => is<Money>(value);
  export const isPrime = (value: unknown) => is<number & Rule<"prime">>(value);
  export const assertOrder = (value: unknown, message?: string, type?: any) => assert<Order>(value, message, type);
  export const validateOrder = (value: unknown) => check<Order>(value);
  export const parseOrder = (value: unknown) => parse<Order>(value);
  export const parseExact = (value: unknown) => parse<Exact<{ a: number }>>(value);
  export const parseEither = (value: unknown) => parse<{ a: number } | { a: number; b: number } | null>(value);
  export const parseNested = (value: unknown) => parse<{ o?: { n?: number & Default<1> } & Default<{}> }>(value);
  export const isPair = is<[string, string]>;
  export const orders = schema<Order>();`,
  { production: true },
);
const order = { id: 1, tags: ["a"] };

test("is reads getters, and is false where one throws", () => {
  expect(
    app.isOrder({
      ...order,
      get id() {
        return 2;
      },
    }),
  ).toBe(true);
  expect(
    app.isOrder({
      ...order,
      get id() {
        return "2";
      },
    }),
  ).toBe(false);
  expect(
    app.isOrder({
      ...order,
      get id() {
        throw new Error();
      },
    }),
  ).toBe(false);
  expect(app.isOrder({ ...order, tags: Array.from({ length: 5000 }, (_, i) => (i === 2500 ? i : "")) })).toBe(false);
});

test("a class is matched by its members and never by its name", () => {
  expect(app.isMoney({ amount: 1, format() {} })).toBe(true);
  expect(app.isMoney(new (class Money {})())).toBe(false);
  expect(app.isOrder({ ...order, at: new (class Date {})() })).toBe(false);
  expect(app.isOrder({ ...order, at: { [Symbol.toStringTag]: "Date" } })).toBe(false);
});

test("what only looks like the type fails", () => {
  expect([app.isPair(["a", "b"]), app.isPair(Array(2))]).toEqual([true, false]);
  expect(app.isOrder({ ...order, at: Object.create(Date.prototype) })).toBe(false);
  expect(app.isOrder({ ...order, extra: new Map([[1, 1]]) })).toBe(false);
});

test("assert returns its value or throws, whatever onViolation says", () => {
  typewarden.configure({ onViolation: () => {} });
  try {
    expect(app.assertOrder(order)).toBe(order);
    expect(caught(() => app.assertOrder({ id: 0, tags: [] }))).toMatchObject({
      name: "TypeViolation",
      kind: "assert",
      path: "value.id",
      rule: "Min<1>",
    });
    expect(caught(() => app.assertOrder(1, "no order"))).toMatchObject({ name: "TypeViolation", message: "no order" });
    const custom = caught(() => app.assertOrder(1, "no order", RangeError));
    expect([custom.constructor, custom.message, custom.cause.path]).toEqual([RangeError, "no order", "value"]);
  } finally {
    typewarden.configure({ onViolation: undefined });
  }
});

test("validate gives every violation, up to 100", () => {
  expect(app.validateOrder(order)).toEqual({ ok: true, value: order });
  expect(app.validateOrder({ tags: [1, "a", 2] }).violations.map(({ path }) => path)).toEqual([
    "value.id",
    "value.tags[0]",
    "value.tags[2]",
  ]);
  expect(app.validateOrder({ id: 1, tags: Array(1e5).fill(0) }).violations).toHaveLength(100);
});

test("parse copies, fills in defaults and drops unknown keys, and leaves its input alone", () => {
  const at = new Date();
  const input = Object.freeze({
    id: 1,
    tags: Object.freeze(["a"]),
    admin: true,
    at,
    seen: new Map([["a", { n: 1, x: 1 }]]),
  });
  const output = app.parseOrder(input);
  expect(output).toStrictEqual({ id: 1, tags: ["a"], role: "guest", notes: [], at, seen: new Map([["a", { n: 1 }]]) });
  expect(output.tags).not.toBe(input.tags);
  expect(app.parseOrder(input).notes).not.toBe(output.notes);
  expect(app.parseEither({ a: 1, b: 2, c: 3 })).toEqual({ a: 1, b: 2 });
  expect(app.parseNested({})).toEqual({ o: { n: 1 } });
  expect(caught(() => app.parseExact({ a: 1, b: 2 })).rule).toBe("Exact");
  expect(caught(() => app.parseOrder({ ...order, role: "root" })).path).toBe("value.role");
});

test("a __proto__ key pollutes nothing", () => {
  const output = app.parseOrder(
    JSON.parse(
      '{ "id": 1, "tags": [], "__proto__": { "n": 1 }, "extra": { "__proto__": { "n": 1 }, "constructor": { "n": 2 } } }',
    ),
  );
  expect([output.n, output.extra.n, {}.n, Object.assign({}, output.extra).n]).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  expect(Object.keys(output.extra)).toEqual(["constructor"]);
  expect(app.isOrder(JSON.parse('{ "__proto__": { "id": 1, "tags": [] } }'))).toBe(false);
});

test("a schema has the four validators, and works with a consumer of Standard Schema", async () => {
  const { is, assert, validate, parse } = app.orders;
  expect([is(order), assert(order), validate(1).ok, parse(order).role]).toEqual([true, order, false, "guest"]);
  const { initTRPC } = await import("@trpc/server");
  const trpc = initTRPC.create();
  const caller = trpc
    .router({
      place: trpc.procedure.input({ "~standard": app.orders["~standard"] }).mutation(({ input }) => input.role),
    })
    .createCaller({});
  expect(await caller.place(order)).toBe("guest");
  const error = await caller.place({ id: 1, tags: [1] }).catch((thrown) => thrown);
  expect([error.code, error.cause.issues]).toEqual([
    "BAD_REQUEST",
    [{ message: "expected string, got number", path: ["tags", 0] }],
  ]);
});

test("a rule can be defined, replaced and removed", () => {
  expect(() => app.isPrime(2)).toThrow('Unknown rule "prime". Call defineRule("prime", test)');
  typewarden.defineRule("prime", (n) => n === 2);
  expect([app.isPrime(2), app.isPrime(3)]).toEqual([true, false]);
  typewarden.defineRule("prime", (n) => n === 3);
  expect([app.isPrime(2), app.isPrime(3)]).toEqual([false, true]);
  typewarden.defineRule("prime", null);
  const { take } = project.run(
    'import type { Rule } from "typewarden"; export function take(n: number & Rule<"prime">) {}',
  );
  expect(() => take(2)).toThrow('Unknown rule "prime"');
});

test.each([
  [
    "a namespace import",
    'import * as tw from "typewarden"; export const test = (v: unknown) => tw.is<string>(v);',
    "a.ts",
  ],
  ["require", 'const { is: check } = require("typewarden"); exports.test = (v: unknown) => check<string>(v);', "a.cts"],
  ["a member of require", 'exports.test = (v: unknown) => require("typewarden").is<string>(v);', "a.cts"],
  [
    "JSDoc",
    'import { schema } from "typewarden";\n/** @type {import("typewarden").Schema<string>} */\nconst text = schema();\nexport const test = text.is;',
    "a.js",
  ],
  [
    "JSDoc in CommonJS",
    'const tw = require("typewarden");\nexports.test = (v) => { try {\n/** @type {string} */ const s = tw.assert(v); return true; } catch { return false; } };',
    "a.cjs",
  ],
  [
    "a shadowed name",
    'import { is } from "typewarden"; const own = (is: any) => is(1); export const test = (v: unknown) => own(() => is<string>(v));',
    "a.ts",
  ],
])("calls are found through %s", (_, code, file) => {
  const { test: isText } = project.run(code, { production: true }, { file });
  expect([isText("a"), isText(1)]).toEqual([true, false]);
});

test.each([
  ["is<Missing>(1)", "uncheckable-type", "could not be resolved"],
  ["const f = <T extends string>(v: unknown) => is<{ a: T }>(v)", "uncheckable-type", "depends on a type argument"],
  ["type Deep<T> = { next?: Deep<T[]> }; is<Deep<1>>(1)", "uncheckable-type", "larger than the limit"],
  ["is(1 as unknown)", "missing-type", "is() needs a type"],
])("%s is a build error", (code, errorCode, message) => {
  const error = caught(() => project.compile(`import { is } from "typewarden";\n${code}`, { production: true }));
  expect(error.code).toBe(errorCode);
  expect(error.message).toContain(message);
  expect(error.message).toMatch(/main\.ts:2:\d+.*\n[^]*> 2 \|/);
});

test.each(["is", "assert", "validate", "parse", "schema"])(
  "%s says how to set up where the plugin never saw it",
  (name) => {
    expect(() => typewarden[name](1)).toThrow(/not compiled by Typewarden.*typewarden\/register/);
  },
);
