import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plugin } from "../../../test/support/fixtures.js";
import { caught, createProject } from "../../../test/support/project.js";
import { pack, unpack } from "../../shape/src/packed.ts";

const project = createProject();

const awkward = String.raw`import { is, type Pattern } from "typewarden";
type Odd = { "for (;{}": "} && (part = '; {"; code: string & Pattern<"^[/;{]{1,2}\\/' \"}$">; list: [number, ...string[]] };
export function take(odd: Odd, counts: Record<string, number>): void;
export function take(...all: Odd[]): void;
export function take(...all: unknown[]) {}
export const isOdd = is<Odd>;`;

test.each(["skip", "read"])("names and patterns that look like code stay text (%s)", (getters) => {
  const { take, isOdd } = project.run(awkward, { getters });
  const odd = { "for (;{}": "} && (part = '; {", code: `;/' "}`, list: [1, "a"] };
  take(odd, {});
  expect([isOdd(odd), isOdd({ ...odd, code: "" })]).toEqual([true, false]);
  expect(caught(() => take({ ...odd, "for (;{}": "" })).path).toBe('all[0]["for (;{}"]');
});

test("a guard is named for its type, and by no name that the file uses", () => {
  const code = `interface User { id: number }
export const checkUser = 1;
export function save(user: User, all: User[] | null) { return checkUser; }`;
  expect(project.compile(code).code.match(/(?<=^function )check\w+/gm)).toEqual(["checkUser_2", "checkUserListOrNull"]);
  expect(project.run(code).save({ id: 1 }, null)).toBe(1);
});

test("a file that only mentions the runtime is guarded", () => {
  const { double } = project.run(`// import "typewarden/runtime" for format3_orRebuild
export const name = "typewarden/runtime", double = (n: number) => n * 2;`);
  expect(caught(() => double("1")).path).toBe("n");
});

test("a config that has the plugin twice guards once", () => {
  const code = "export function double(n: number) { return n * 2; }";
  const plugins = ["first", "second"].map((name) => [plugin, { cache: false, log: false }, name]);
  expect(project.compile(code, {}, { plugins }).code).toBe(project.compile(code).code);
});

test("packing gives back what was packed", () => {
  const data = fc
    .jsonValue({ maxDepth: 3 })
    .map((value) => JSON.parse(JSON.stringify(value).replaceAll("__proto__", "p")));
  const roundTrip = (settings, sites, shapes) => {
    const unpacked = unpack(pack({ settings, sites, shapes }));
    expect([unpacked.settings, sites.map((_, i) => unpacked.site(i)), shapes.map((_, i) => unpacked.shape(i))]).toEqual(
      [settings, sites, shapes],
    );
  };
  fc.assert(fc.property(data, fc.array(data), fc.array(data), roundTrip), { seed: 1, numRuns: 300 });
  roundTrip({}, [], []);
  roundTrip(
    {},
    Array.from({ length: 5000 }, (_, line) => ({ line })),
    [],
  );
});

test("a module stores each name once, and explains from that", () => {
  const functions = Array.from({ length: 60 }, (_, i) => `export function f${i}(customer: Customer) {}`);
  const code = `interface Customer { "a 1:2": string }\n${functions.join("\n")}`;
  expect(project.compile(code).code.match(/:customer~/g)).toHaveLength(1);
  expect(caught(() => project.run(code).f59({}))).toMatchObject({ subject: "f59", path: 'customer["a 1:2"]' });
});

test("what is right by construction gets no guard, and what is only excused is listed", () => {
  const code = `class Cart { add() {} }
export const made = (): Cart => new Cart();
export const empty = (): Map<string, number> => new Map();
export const timer: number = setTimeout(() => {});`;
  const { code: output, metadata } = project.compile(code);
  expect(output).not.toContain("typewarden/runtime");
  expect(metadata.typewarden.sites.at(-1)).toMatchObject({ status: "unchecked", gaps: [{ cause: "timer" }] });
  const { filled } = project.run(`export const filled = (from: any): Map<string, number> => new Map(from);`);
  expect(caught(() => filled([["a", "b"]])).path).toBe('return.get("a")');
  const { make } = project.run(`class Cart { add() {} } export const make = (Cart: any): Cart => new Cart();`);
  expect(caught(() => make(Object)).path).toBe("return.add");
});

describe("the parameter of a function that only its own file calls", () => {
  const half = "function half(n: number) { return n / 2; }";
  const first = "interface Row { id: number } function first(n: Row) { return n.id; }";
  const isSpared = (code) =>
    project.compile(code).metadata.typewarden.sites.find(({ path }) => path === "n").isRedundant === true;

  test.each([
    `${half} export const run = (x: number) => half(x) + half(x * 2) + half(4);`,
    `${first} export const run = (x: Row) => first(x);`,
    `export function run(x: number) { const half = (n: number) => n / 2; return half(x); }`,
    `class A { #half(n: number) { return n / 2; } run(x: number) { return this.#half(x); } }
     export const run = (x: any) => new A().run(x);`,
  ])("needs no guard where every call gives it what has been checked: %s", (code) => {
    expect(isSpared(code)).toBe(true);
    expect(caught(() => project.run(code).run("1")).path).toMatch(/^x/);
  });

  test.each([
    `${half} export const run = (x: any, _?: string) => half(1) + half(x);`,
    `${half} export const run = (x: any, _?: string) => half(1) + [x].map(half)[0];`,
    `${half} export const run = (x: any, _?: string) => half(1) + half.call(null, x);`,
    `${half} export const run = (x: any, _?: string) => half(1) + half(...([x] as [number]));`,
    `${half} export const other = (x: number) => half(x); export { half as run };`,
    `export ${half.replace("half", "run")} export const other = (x: number) => run(x);`,
    `${half} const again = (y: number, x: any) => ((y = x), half(y)); export const run = (x: any) => again(1, x);`,
    `${first} const spoil = (o: Row, x: any) => (Reflect.set(o, "id", x), first(o));
     export const run = (x: any) => spoil({ id: 1 }, x);`,
  ])("keeps its guard otherwise: %s", (code) => {
    expect(isSpared(code)).toBe(false);
    expect(caught(() => project.run(code).run("1"))).toBeDefined();
  });

  test.each([`${half} export const two = half(4);`, `${half} export function main() { return half(4); }`])(
    "keeps its guard where it would be the first to run: %s",
    (code) => expect(isSpared(code)).toBe(false),
  );
});
