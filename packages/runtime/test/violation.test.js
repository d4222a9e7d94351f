import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { afterEach, describe, expect, test, vi } from "vitest";
import { caught, createProject } from "../../../test/support/project.js";

const require = createRequire(import.meta.url);
const { configure, TypeViolation } = require("typewarden");
const project = createProject();
const source = `interface User { address: { city: string }; scores?: Record<string, number> }
export function createUser(user: User) { return "created"; }
export class Cart { add(count: number): string { return count as any; } }
export function render(format: () => string) { return format(); }
export function realms(date: Date, map: Map<string, RegExp>, list: number[], error: Error, cart: Cart) {}`;
const app = project.run(source);

afterEach(() => {
  configure({ onViolation: undefined });
  vi.restoreAllMocks();
});

test("a violation says what, where and who", () => {
  const violation = caught(() => app.createUser({ address: {} }));
  expect(violation).toBeInstanceOf(TypeError);
  expect(violation).toBeInstanceOf(TypeViolation);
  expect(violation).toMatchObject({
    name: "TypeViolation",
    kind: "argument",
    subject: "createUser",
    path: "user.address.city",
    expected: "string",
    received: "undefined",
    declaredAt: { file: "src/main.ts", line: 2, column: 28 },
  });
  const lines = violation.stack.split("\n");
  expect(lines.slice(0, 3)).toEqual([
    "TypeViolation: createUser() was called with a bad argument",
    "  user.address.city: expected string, got undefined",
    "  declared at src/main.ts:2:28",
  ]);
  expect(lines[3]).toMatch(/^ +at (Object\.)?createUser /);
  expect(caught(() => new app.Cart().add(1)).message).toMatch(/^Cart\.add\(\) returned a bad result\n {2}return: /);
  expect(caught(() => app.render(() => 1)).message).toMatch(/^render\(\) got a bad result from callback format\(\)/);
});

test("the ESM and CommonJS builds are one runtime", async () => {
  const esm = await import("../../../dist/esm/index.mjs");
  expect(esm.TypeViolation).toBe(TypeViolation);
  const seen = [];
  esm.configure({ onViolation: (violation) => seen.push(violation.path) });
  expect(app.createUser(1)).toBe("created");
  expect(seen).toEqual(["user"]);
});

test("built-ins and classes pass from another realm", () => {
  const values = runInNewContext(`[new Date(), new Map([["a", /a/]]), [1], new Error(), new (class Cart {})()]`);
  expect(() => app.realms(...values)).not.toThrow();
  expect(caught(() => app.realms(values[0], runInNewContext(`new Map([["a", 1]])`))).path).toBe('map.get("a")');
});

describe("previews", () => {
  const cyclic = { name: "loop" };
  cyclic.self = cyclic;
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const boom = () => expect.unreachable("the program's code ran");
  test.each(
    [
      [cyclic, '{ name: "loop", self: { … } }'],
      [10n, "10n"],
      [Symbol("s"), "Symbol(s)"],
      [Object.assign(Object.create(null), { a: 1 }), "{ a: 1 }"],
      [revoked.proxy, "object"],
      [
        Object.defineProperty({ toString: boom, toJSON: boom }, "lazy", { get: boom, enumerable: true }),
        "{ toString: function, toJSON: function, lazy: (getter) }",
      ],
      [new Proxy({ a: 1 }, { get: boom }), "{ a: 1 }"],
      [
        new (class Point {
          x = 1;
        })(),
        "Point { x: 1 }",
      ],
      [new Map([["a", { b: 1 }]]), 'Map { "a" => { … } }'],
      [new Set([1, 2, 3, 4]), "Set { 1, 2, 3, … }"],
      [new Date(0), "Date(1970-01-01T00:00:00.000Z)"],
      [new RangeError("too far"), 'RangeError("too far")'],
      [Uint8Array.of(1, 2), "Uint8Array { 1, 2 }"],
      [Array(1e6).fill(0), "[0, 0, 0, …]"],
      ["x".repeat(1e6), `"${"x".repeat(40)}…"`],
    ].map(([value, shown]) => [shown, () => value]),
  )("%s", (shown, value) => {
    expect(caught(() => new app.Cart().add(value())).received).toBe(shown);
  });

  test("hold no terminal escapes", () => {
    expect(caught(() => new app.Cart().add({ "\u001b[2J": Symbol("\u009b\n") })).message).not.toMatch(/[^\P{Cc}\n]/u);
  });
});

test("a fault that has been repeated often is still counted, and hides no other", () => {
  const seen = [];
  const observer = Symbol.for("typewarden.observer");
  const { take } = project.run(
    `type Pet = { kind: "cat"; lives: number } | { kind: "dog"; name: string }; export function take(pets: Pet[]) {}`,
    { onViolation: "warn" },
  );
  const found = ({ fault }) => {
    const repeat = () => seen.push(fault.pathPattern);
    return { id: repeat(), repeat };
  };
  process[observer] = { loaded() {}, ran() {}, found };
  try {
    for (let i = 0; i < 500; i++) take([{ kind: "cat" }]);
    take([{ kind: "dog" }]);
    take([{ kind: "cat", lives: 9 }, null]);
  } finally {
    delete process[observer];
  }
  expect(seen).toEqual([...Array(500).fill("pets[*].lives"), "pets[*].name", "pets[*]"]);
});

test("redact hides values, and keys that come from the data", () => {
  const { createUser } = project.run(source, { redact: true });
  const violation = caught(() => createUser({ address: { city: "" }, scores: { "ann@example.com": "secret" } }));
  expect(violation).toMatchObject({ path: "user.scores[*]", received: "string" });
  expect(JSON.stringify([violation, violation.stack])).not.toMatch(/ann@|secret/);
});

test("configure refuses what it does not know", () => {
  expect(() => configure({ onViolation: "ignore" })).toThrow('"throw", "warn" or a function');
  expect(() => configure({ onviolation: "warn" })).toThrow('no setting "onviolation"');
});
