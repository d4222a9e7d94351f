import { transformSync } from "@babel/core";
import { parse } from "@babel/parser";
import fc from "fast-check";
import { expect, test } from "vitest";
import { plugin } from "../../../test/support/fixtures.js";
import { caught, createProject } from "../../../test/support/project.js";
import { abridge, unabridged } from "../../shape/src/abridged.ts";

const project = createProject();

const awkward = String.raw`import { is, type Pattern } from "typewarden";
type Odd = { "for (;{}": "} && (part = '; {"; code: string & Pattern<"^[/;{]{1,2}\\/' \"}$">; list: [number, ...string[]] };
export function take(odd: Odd, counts: Record<string, number>): void;
export function take(...all: Odd[]): void;
export function take(...all: unknown[]) {}
export const isOdd = is<Odd>;`;

test.each(["skip", "read"])("functions that are appended as text equal those put into the tree (%s)", (getters) => {
  const [asText, inTree] = [false, true].map((ast) => project.compile(awkward, { getters }, { ast }));
  const tight = ({ code }) => transformSync(code, { configFile: false, minified: true }).code;
  expect(asText.code).not.toBe(inTree.code);
  expect(tight(asText)).toBe(tight(inTree));
  expect(inTree.ast.program.body.length).toBe(parse(asText.code, { sourceType: "module" }).program.body.length);
});

test("a config that has the plugin twice guards once", () => {
  const code = "export function double(n: number) { return n * 2; }";
  const plugins = ["first", "second"].map((name) => [plugin, { cache: false }, name]);
  expect(project.compile(code, {}, { plugins }).code).toBe(project.compile(code).code);
});

test("an abridged table gives back its JSON", () => {
  const texts = fc.constantFrom("a", "name", '~1"', "\\", "~2.3", "");
  const { list } = fc.letrec((tie) => ({
    list: fc.array(fc.oneof({ maxDepth: 3 }, texts, fc.nat(3), fc.string(), tie("list")), { maxLength: 8 }),
  }));
  const roundTrip = (value) => {
    const json = JSON.stringify([value, value, [value]]);
    expect(unabridged(abridge(json))).toBe(json);
  };
  fc.assert(fc.property(list, roundTrip), { seed: 1, numRuns: 500 });
});

test("a module with a long table carries it abridged, and explains from it", () => {
  const functions = Array.from({ length: 60 }, (_, i) => `export function f${i}(customer: Customer) {}`);
  const code = `interface Customer { "a~1.2": string }\n${functions.join("\n")}`;
  expect(project.compile(code).code.match(/"customer"/g).length).toBeLessThan(5);
  expect(caught(() => project.run(code).f59({}))).toMatchObject({ subject: "f59", path: 'customer["a~1.2"]' });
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
