// What a validator's error may say of the value and of the project.
import commonjs from "@babel/plugin-transform-modules-commonjs";
import { execFileSync } from "node:child_process";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { plugin } from "../../../test/support/fixtures.js";
import { caught, createProject } from "../../../test/support/project.js";

const project = createProject({ "src/plans/offer.ts": "export interface Offer { price: number }" });
const source = `import { schema, type Exact, type MinLength } from "typewarden";
export default schema<Exact<{
  note?: string & MinLength<30>;
  kind?: { tag: "a" } | { tag: "b" };
  byName?: Record<string, number>;
  byKey?: Map<string, number>;
  offer?: import("./plans/offer.js").Offer;
}>>();`;
const TEXT = "made_up_7741";
const values = [
  { note: TEXT },
  { kind: { tag: TEXT } },
  { byName: { [TEXT]: null } },
  { byKey: new Map([[TEXT, null]]) },
  { offer: { price: [TEXT] } },
  { [TEXT]: 1 },
];

/** All that the four ways to refuse a value hand to the program. */
function saidOf({ assert, parse, validate, "~standard": standard }, value) {
  const outcomes = [caught(() => assert(value)), caught(() => parse(value)), validate(value), standard.validate(value)];
  return outcomes.map((outcome) => JSON.stringify(outcome) + inspect(outcome, { depth: 9, showHidden: true }));
}

test.each([
  [{ production: true }, false],
  [{ production: true, redact: false }, true],
  [{ production: false }, true],
  [{ production: false, redact: true }, false],
])("with %o, whether errors hold the content is %s", (options, holds) => {
  const { default: validators } = project.run(source, options);
  for (const value of values)
    expect(saidOf(validators, value).map((text) => text.includes(TEXT))).toEqual(Array(4).fill(holds));
});

test("in production an error names the member, the rule and the kind of value", () => {
  const { assert } = project.run(source, { production: true }).default;
  const violation = caught(() => assert({ note: TEXT, byName: { a: null, b: null } }));
  expect(violation.message).toBe(
    "<module> refused a bad value\n  value.note: expected string & MinLength<30> (MinLength<30>), got string",
  );
  expect(violation.faults.map(({ path, received }) => [path, received])).toEqual([
    ["value.note", "string"],
    ["value.byName[*]", "null"],
  ]);
});

test("production output has the project's paths only under redact: false", () => {
  const paths = /main\.ts|plans/;
  expect(project.compile(source, { production: true }).code).not.toMatch(paths);
  const { assert } = project.run(source, { production: true, redact: false }).default;
  expect(caught(() => assert({ offer: {} })).declaredAt).toEqual({ file: "src/main.ts", line: 2, column: 16 });
});

test("a production build loads nothing of the guards' runtime, even as CommonJS", () => {
  project.write(
    "main.cjs",
    project.compile(source, {}, { plugins: [[plugin, { cache: false, production: true }], commonjs] }).code,
  );
  const report =
    'require("./main.cjs"); console.log(Object.keys(require.cache).map((file) => fs.readFileSync(file, "utf8")).join())';
  const loaded = execFileSync(process.execPath, ["-e", report], { cwd: project.folder, encoding: "utf8" });
  expect([loaded.includes("src/production/explicit/"), loaded.includes("src/development/")]).toEqual([true, false]);
});
