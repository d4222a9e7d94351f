// A validator enforces its type as written, or stops the build.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { defineRule } from "typewarden";
import { describe, expect, test } from "vitest";
import { root } from "../../../test/support/fixtures.js";
import { caught, createProject } from "../../../test/support/project.js";

function projectWith(compilerOptions) {
  const project = createProject({
    "tsconfig.json": { compilerOptions: { lib: ["es2023"], module: "preserve", types: [], ...compilerOptions } },
    "src/named.ts": "export interface Named { name: string; nick: string | null; age?: number }",
  });
  symlinkSync(join(root, "node_modules/typescript"), join(project.folder, "node_modules/typescript"), "junction");
  return project;
}

const project = projectWith({ strict: true });
const declarations = `import { is, schema } from "typewarden";
import type { DeepExact, Exact, Max, MaxLength, Pattern, Rule } from "typewarden";
interface Row { id: number; name: string }
type User = Exact<Row>;
type Patch = Partial<Omit<User, "id">>;
type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;
type Flags<T> = { [K in keyof T]: boolean };
type UserFlags = Flags<User>;
type Prefixed<T> = { [K in keyof T as \`x\${K & string}\`]: T[K] };
type Nullable<T> = { [K in keyof T]: T[K] | null };
interface Box<T> { content: Partial<T> }
interface Admin extends User { level: number }
enum Mixed { A = 1, B = 2, Both = (A | B) }
enum Hex { A = 0x1, B = 0x2, C = 0x4 }
/** @minimum 0 */
type Count = number;
interface Tally { count: Count; counts: Count[] }
interface Scores {
  /** @maximum 9 */
  [name: string]: Count;
}
interface Capped {
  /** @maximum 9 */
  count: number;
}
type Constraint<Kind, Value> = { "typia.tag"?: { kind: Kind; value: Value; validate: "…" } };
type Note = { "typia.tag"?: { kind: "example"; value: 1 } };`;

const tagged = (tag, type) => `{\n/** ${tag} */\nv: ${type} }`;
const inV = (...values) => values.map((v) => ({ v }));
const ada = { id: 1, name: "Ada" };

/** A type, the values that it accepts, and those that it refuses. */
const rows = [
  ["Patch", [{}, { name: "" }], [{ id: 1 }, { admin: true }]],
  ["Required<Partial<User>>", [ada], [{ ...ada, admin: true }]],
  ["Deep<{ users: User[]; open: Row }>", [{ users: [{}], open: { admin: true } }], [{ users: [{ admin: true }] }]],
  ["UserFlags", [{ id: true, name: true }], [{ id: true, name: true, admin: true }]],
  ["Prefixed<User>", [{ xid: 1, xname: "" }], [{ xid: 1, xname: "", id: 1 }]],
  ["Box<User>", [{ content: {}, more: 1 }], [{ content: { admin: true } }]],
  ['Pick<User, "id"> & { token: string }', [{ id: 1, token: "" }], [{ ...ada, token: "" }]],
  ["Admin", [{ ...ada, level: 1 }], [{ ...ada, level: 1, admin: true }]],
  ["Partial<DeepExact<{ row: Row }>>", [{}, { row: ada }], [{ row: { ...ada, admin: true } }]],
  ["Partial<Row>", [{ admin: true }], [{ id: "" }]],
  ['Record<"first", User>', [{ first: ada, more: 1 }], [{ first: { ...ada, more: 1 } }]],
  ['Readonly<Row & Rule<"odd id">>', [ada], [{ ...ada, id: 2 }]],
  ["Mixed", [0, 3], [4]],
  ["Hex", [1, 4], [0, 3]],
  [
    "Nullable<Tally & Capped>",
    [{ count: null, counts: [0] }],
    [
      { count: 10, counts: [] },
      { count: -1, counts: [] },
      { count: 0, counts: [-1] },
    ],
  ],
  ["Deep<Tally>", [{}], [{ counts: [-1] }]],
  ["Scores", [{ a: 9 }], [{ a: 10 }, { a: -1 }]],
  ["{ code: string } & Record<string, string & MaxLength<2>>", [{ code: "ab" }], [{ code: "abc" }]],
  [
    '{ id: string } & Record<string & Pattern<"^x-">, number>',
    [{ id: "", "x-a": 1 }],
    [
      { id: "", a: 1 },
      { id: "", "x-a": "" },
    ],
  ],
  [
    'Record<number & Max<5>, number> & Record<string & Pattern<"^w">, string>',
    [{ 1: 1, w: "" }],
    [{ 6: 1 }, { 1: "" }, { w: 1 }, { a: 1 }],
  ],
  ["Record<number, string>", [{ 1: "" }, [""]], ["text", new Map([[1, 1]]), { Infinity: 1 }]],
  ["string[] & { note?: string }", [[""]], [[1]]],
  ["bigint & Max<9007199254740992n>", [2n ** 53n], [2n ** 53n + 1n]],
  ["Promise<unknown>", [Promise.resolve(1)], [{}]],
  [tagged("@type int32", "number"), inV(-(2 ** 31)), inV(1.5, 2 ** 31)],
  [tagged("@type {uint}", "number | null"), inV(0, null), inV(-1)],
  [tagged("@format uint64", "bigint"), inV(2n ** 64n - 1n), inV(-1n, 2n ** 64n)],
  [tagged("@format float", "number"), inV(1.5), inV(1e39, NaN)],
  [tagged("@finite", "number"), inV(1), inV(Infinity)],
  [tagged("@format duration", "string"), inV("P1D"), inV("soon")],
  [tagged("@items 2", "number[]"), inV([1, 2]), inV([1], [1, 2, 3])],
  [tagged("@format date-time", "Date"), inV(new Date()), inV("")],
  [tagged("@format password @see a @url a.example @length of it @internal @type {string}", "string"), inV(""), inV(1)],
  ['(number & Constraint<"minimum", 3> & Note)[] & Constraint<"maxItems", 1>', [[3]], [[2], [3, 3]]],
];

describe.each(["ts-morph", "native"])("engine: %s", (engine) => {
  test("each type gives its verdicts, also through parse", () => {
    defineRule("odd id", ({ id }) => id % 2 === 1);
    const code = `${declarations}\nexport default [${rows.map(([type]) => `schema<${type}>()`)}];`;
    const schemas = project.run(code, { engine, production: true }).default;
    const wrong = rows.flatMap(([type, good, bad], i) => {
      const { is, "~standard": standard } = schemas[i];
      const isRight = (value) =>
        [is(value), !standard.validate(value).issues].every((it) => it === good.includes(value));
      return [...good, ...bad].filter((value) => !isRight(value)).map((value) => [type, value]);
    });
    expect(wrong).toEqual([]);
  });

  test.each([true, false])(
    "without strictNullChecks, null passes only where it is written (production: %s)",
    (production) => {
      const { isNamed, greet } = loose.run(
        `import { is } from "typewarden"; import type { Named } from "./named";
export const isNamed = is<Named[]>, greet = (named: Named) => {};`,
        { engine, production },
      );
      const named = { name: "", nick: null };
      const values = [named, null, { ...named, name: null }, { ...named, age: null }, { name: "" }];
      expect(values.map((value) => isNamed([value]))).toEqual([true, false, false, false, false]);
      greet(null);
      if (!production) expect(caught(() => greet({ name: 1 })).path).toBe("named.name");
    },
  );
});

const loose = projectWith({ strict: false });

test.each([
  ["class Session { private id = 1 }", "Session[]", /no public member.*Session.*instanceof/],
  ["class Session { #id = 1 } interface Open extends Session {}", "Open", /no public member/],
  ["class Marker {}", "Marker", /no public member/],
  ['enum Sizes { A = "a".length }', "Sizes", /computed at run time/],
  ["", "Promise<Row>", /Write unknown for the contents/],
  ["", "{ ids: Iterable<number> }", /not consumed/],
  ["", "WeakSet<Row>", /cannot be read/],
  ["", tagged("@minimun 0", "number"), /@minimun 0/],
  ["", tagged("@maxlength 3", "string"), /@maxlength 3/],
  ["", tagged("@min 1", "number"), /@min 1/],
  ["", tagged("@format color", "string"), /@format color/],
  ["", tagged("@format int64", "string"), /@format int64/],
  ["", tagged("@minimum 0", "number[]"), /@minimum 0/],
  ["", tagged("@maximum many", "number"), /@maximum many/],
  ["", tagged("@minLength 1", "unknown"), /@minLength 1/],
  ["/** @minProperties 1 */\ninterface Some { a?: 1 }", "Some", /@minProperties 1/],
  ["", "Exclude<Count | null, null>", /tags of an alias.*Count/],
  ["", "[string, ...Count[]]", /tags of an alias.*Count/],
  ["", 'string & Constraint<"postfix", "a">', /@postfix a/],
  ["", 'string & Pattern<"^(a+)+$">', /exponential time/],
  ["", tagged("@pattern ^(\\w+\\s?)*$", "string"), /exponential time/],
  ["", 'Record<string & Pattern<"^(?:a|aa){1,99}$">, 1>', /exponential time/],
  ["", '`#${string & Pattern<"^(?=(a|a)*$)b">}`', /exponential time/],
])("%s %s is a build error", (more, type, message) => {
  expect(() => project.compile(`${declarations}\n${more}\nis<${type}>(1);`, { production: true })).toThrow(message);
});

test("a member that JavaScript assigns without a type is a build error", () => {
  const code = `import { assert } from "typewarden";
class Cart { constructor() { this.total = 0; } }
/** @type {Cart} */
const cart = assert({});`;
  expect(() => project.compile(code, { production: true }, { file: "src/cart.js" })).toThrow(/total.*@type/);
});

test("a repeated group that matches in one way is allowed, and a guard stops no build", () => {
  const { isSlug } = project.run(`${declarations}
export const isSlug = is<string & Pattern<"^[a-z]+(-[a-z]+)*$">>;
export function take(text: string & Pattern<"^(a+)+$">, form: ${tagged("@min 1", "number")}) {}`);
  expect([isSlug("a-b"), isSlug("a--b")]).toEqual([true, false]);
});

test("parse drops unknown keys beside a tagged alias", () => {
  const { parse } = project.run(`${declarations}\nexport default schema<[Count, Row]>();`).default;
  expect(parse([1, { ...ada, admin: true }])).toEqual([1, ada]);
});
