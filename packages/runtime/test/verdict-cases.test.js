// Types whose meaning is easily lost on the way. Generated code and the checker must each give the verdict.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import * as runtime from "typewarden/runtime";
import { describe, expect, test } from "vitest";
import { root } from "../../../test/support/fixtures.js";
import { caught, createProject } from "../../../test/support/project.js";

const compilerOptions = {
  strict: true,
  exactOptionalPropertyTypes: true,
  lib: ["es2023"],
  module: "preserve",
  types: [],
};
const project = createProject({
  "tsconfig.json": { compilerOptions },
  "src/checks.ts": 'export * from "typewarden"; export * as all from "typewarden";',
  "src/other.ts": "export const parse = <T>(text: string) => text.length as T;",
});
symlinkSync(join(root, "node_modules/typescript"), join(project.folder, "node_modules/typescript"), "junction");

const declarations = `
import { is, parse, schema, validate } from "typewarden";
import type { DeepExact, Default, Exact, Format, Int, Max, Message, Min, MinLength, Pattern, UniqueItems } from "typewarden";
enum Reply { Ok = 200, Missing = 404, Broken = 500 }
enum Size { Kilo = 10 ** 3, Mega = 10 ** 6 }
enum Powers { A = 2 ** 0, B = 2 ** 1 }
enum Level { Low, Middle, High }
enum Access { Read = 1, Write = 2, Run = 4 }
enum Shifted { A = 1 << 0, B = 1 << 1 }
type Loose<V> = V extends object ? { [K in keyof V]?: Loose<V[K]> } : V;
type Frozen<V> = { readonly [K in keyof V]: V[K] extends object ? Frozen<V[K]> : V[K] };
type Closed<V> = V extends object ? Exact<{ [K in keyof V]: Closed<V[K]> }> : V;
interface Booking { seats: number & Min<1>; names?: (string & MinLength<2>)[]; rows?: { n: number & Int }[] & MinLength<1> }
/** @maximum 9 */
type Digit = number;
interface Line {
  /** @minimum 0 */
  count: number;
  digit: Digit;
}
interface Mail {
  /** @maxItems 1
   *  @maxLength 4 */
  to: string | string[];
  /** @uniqueItems */
  ids?: number[];
}
class Point { x = 0 }
interface Tree { name: string; at?: Date; point?: Point; any?: object; kids?: Tree[] }
export const OPEN = Symbol("open");`;

const slot = Symbol("slot");
const uuid = "123e4567-e89b-12d3-a456-426614174000";

/** A type, the values that it accepts, those that it refuses, and whether a guard refuses them too. */
const rows = [
  ["Reply", [200, 404], [204, 0, -1]],
  ["Size", [1000], [0, 8]],
  ["Powers", [3], [4]],
  ["Loose<Mail>", [{}, { ids: [1, 2] }], [{ ids: [1, 1] }, { to: ["a", "b"] }], true],
  ["{ [K in keyof Mail]: Error[] }", [{ to: [new Error("a"), new Error("b")] }], [{ to: "" }], true],
  ["{ v: undefined }", [Object.create({ v: undefined })], [{}]],
  ["Level", [0, 2], [3]],
  ["Access", [1, 2, 4], [0, 3, 7, 8, -2]],
  ["Shifted", [3], [4]],
  [
    "Loose<Booking>",
    [{}, { seats: 2, names: ["ab"], rows: [{}] }],
    [{ seats: 0 }, { seats: "many" }, { names: ["a"] }, { rows: [] }, { rows: [{ n: 0.5 }] }],
    true,
  ],
  ["Frozen<Booking>", [{ seats: 2 }], [{ seats: 0 }, { seats: "many" }], true],
  ["Closed<{ seats: number & Min<1> }>", [{ seats: 2 }], [{ seats: 0 }, { seats: 2, more: 1 }], true],
  ['Record<string & Format<"uuid">, number>', [{}, { [uuid]: 1 }], [{ nobody: 1 }, { [uuid]: "" }], true],
  ["Record<number & Max<5>, unknown>", [{ 5: 1 }], [{ 6: 1 }], true],
  ["Record<symbol, number>", [{ [slot]: 1, name: "" }], [{ [slot]: "" }], true],
  ["`day-${number & Int & Min<1>}`", ["day-1"], ["day-x", "day-0", "day-1.5"], true],
  ['`${string & Pattern<"^[0-9]+$">}/${bigint & Min<1>}`', ["12/3"], ["zz/3", "12/0"], true],
  ["typeof OPEN", [], [slot, "open"], true],
  [
    "{ theme?: string }",
    [{}, { theme: "" }, { other: 1 }],
    [{ theme: undefined }, [1], Promise.resolve(), new Map(), "a"],
  ],
  ["{ theme?: string | undefined }", [{ theme: undefined }], [{ theme: 1 }], true],
  ["{ length?: number }", ["a", [1]], [true]],
  ['Line["count"]', [0], [-1], true],
  ['Line["digit"][]', [[9]], [[10]], true],
  [
    "Mail",
    [{ to: "team" }, { to: ["anybody"], ids: [1, 2] }],
    [{ to: "teams" }, { to: ["a", "b"] }, { to: "", ids: [1, 1] }],
    true,
  ],
  [
    'string & Format<"uri">',
    ["urn:isbn:0", "mailto:a@b.c", "http://[::1]:80/a?b#c", "a:"],
    ["http://a/<b>", "http://a/%zz", 'a:"', "//a", "a:#b#c", "http://a b", "http://a:x"],
    true,
  ],
  [
    "unknown[] & UniqueItems",
    [
      [1, "1", [1], { 0: 1 }, null, undefined],
      [{ a: [1] }, { a: [2] }],
    ],
    [
      [NaN, NaN],
      [
        { a: 1, b: [2] },
        { b: [2], a: 1 },
      ],
      [new Date(0), new Date(0)],
    ],
    true,
  ],
  [
    "DeepExact<Tree>",
    [{ name: "", at: new Date(), any: { a: 1 }, point: { x: 1, y: 1 }, kids: [{ name: "" }] }],
    [
      { name: "", a: 1 },
      { name: "", kids: [{ name: "", kids: [{ name: "", a: 1 }] }] },
    ],
    true,
  ],
  [
    "{ open: Tree; closed: DeepExact<Tree[] | null> }",
    [{ open: { name: "", a: 1 }, closed: null }],
    [{ open: { name: "" }, closed: [{ name: "", a: 1 }] }],
    true,
  ],
];

describe.each([
  ["ts-morph", "skip"],
  ["native", "read"],
])("on %s", (engine, getters) => {
  const entries = rows.map(([type]) => `{ is: is<${type}>, schema: schema<${type}>(), take(value: ${type}) {} }`);
  const { checks, OPEN } = project.run(`${declarations}\nexport const checks = [${entries.join(",\n")}];`, {
    engine,
    getters,
  });

  test.each(rows.map((row, i) => [...row.slice(0, 3), row[3] ?? false, checks[i]]))(
    "%s",
    (type, good, bad, isGuarded, { is, schema, take }) => {
      for (const value of type === "typeof OPEN" ? [OPEN] : good) {
        expect([is(value), is(schema.parse(value))], String(JSON.stringify(value))).toEqual([true, true]);
        take(value);
      }
      for (const value of bad) {
        expect(is(value), String(JSON.stringify(value))).toBe(false);
        expect(caught(() => schema.parse(value)).name).toBe("TypeViolation");
        if (isGuarded) expect(caught(() => take(value)).name).toBe("TypeViolation");
      }
    },
  );
});

test("a Message speaks for its rule or its field, in violations and in Standard Schema issues", () => {
  const { form, take } = project.run(`${declarations}
interface Form {
  name: string & MinLength<2> & Message<"Too short"> & Pattern<"^[a-z]*$"> & Message<"Letters only">;
  role?: ("admin" | "guest") & Message<"Pick a role">;
  address: { city: string } & Message<"Give an address">;
}
export const form = schema<Form>(), take = (form: Form) => {};`);
  const good = { name: "ab", address: { city: "" } };
  const changes = [
    { name: "a" },
    { name: "A1" },
    { name: 1 },
    { role: "root" },
    { address: undefined },
    { address: {} },
  ];
  expect(changes.map((change) => form["~standard"].validate({ ...good, ...change }).issues[0].message)).toEqual([
    "Too short",
    "Letters only",
    "Letters only",
    "Pick a role",
    "Give an address",
    "expected string, got undefined",
  ]);
  expect(caught(() => take({ ...good, name: "a" }))).toMatchObject({
    rule: "MinLength<2>",
    message: expect.stringContaining("form.name: Too short"),
  });
});

test("a validator that another module hands on is followed, and a namesake is left alone", () => {
  const code = `import { is } from "./checks"; import * as checks from "./checks";
export const isText = is<string>, asText = (value: unknown) => checks.assert<string>(value);`;
  const { isText, asText } = project.run(code, { production: true }, { load: () => runtime });
  expect([isText("a"), isText(1), caught(() => asText(1)).path]).toEqual([true, false, "value"]);
  const named = 'import { all } from "./checks"; export const isText = (value: unknown) => all.is<string>(value);';
  expect(
    ["a", 1].map(project.run(named, { production: true }, { load: () => ({ ...runtime, all: runtime }) }).isText),
  ).toEqual([true, false]);
  const other = 'import { parse } from "./other";\nexport const n = parse<number>("ab");';
  expect(project.compile(other, { production: true }).code).toBe(project.compile(other, {}, { plugins: [] }).code);
});

test.each([
  [
    "export const load = <T>(text: string) => parse<T[]>(JSON.parse(text));",
    /shape: Schema<T\[]>.*shape\.parse\(value\).*schema<…>\(\)/,
  ],
  ["is<Loose<number & Min<1>>>(1);", /a mapped type over a refined number/],
  ["declare const HIDDEN: unique symbol; is<typeof HIDDEN>(1);", /cannot be identified/],
])("%s is a build error that says why", (code, message) => {
  expect(() => project.compile(`${declarations}\n${code}`)).toThrow(message);
});
