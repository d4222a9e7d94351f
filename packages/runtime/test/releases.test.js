// What programs that were written against a release, or compiled by one, may rely on.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../../test/support/fixtures.js";
import { caught, createProject } from "../../../test/support/project.js";

const require = createRequire(import.meta.url);
const project = createProject();

test.each(Object.entries(require("./fixtures/released-exports.json")))("%s keeps its exports", (entry, names) => {
  expect(Object.keys(require(entry))).toEqual(expect.arrayContaining(names));
});

test("the package keeps its entry points", () => {
  const plugins = "babel vite rollup rolldown webpack rspack esbuild loader jest".split(" ");
  for (const name of plugins) expect(require(`typewarden/${name}`), name).toBeDefined();
  expect(require.resolve("typewarden/register")).toMatch(/register/);
});

test("the options keep their values", () => {
  const released = {
    production: [true, false],
    onViolation: ["throw", "warn"],
    mode: ["bounded", "exhaustive"],
    getters: ["skip", "read"],
    include: ["src", ["src"]],
    exclude: ["lib", ["lib"]],
    tsconfig: ["tsconfig.json"],
    inferred: [true, false],
    redact: [true, false],
    cache: [false, ".cache"],
    engine: ["auto", "ts-morph", "native"],
  };
  const { validateOptions } = require(join(root, "dist/tools/transform.cjs"));
  for (const [name, values] of Object.entries(released))
    for (const value of values) expect(validateOptions({ [name]: value })).toEqual({ [name]: value });
});

test.each([
  ["run", "<file>"],
  ["check", "-f, --format|-o, --output|--baseline|--no-baseline|--update-baseline|--redact"],
  ["explain", "--json|--emit|--strict|--mode|--inferred|--tsconfig"],
])("typewarden %s keeps its flags", (command, flags) => {
  const help = execFileSync(process.execPath, [join(root, "dist/tools/cli.cjs"), command, "--help"], {
    encoding: "utf8",
  });
  for (const flag of flags.split("|")) expect(help).toContain(flag);
});

test("a violation keeps its fields", () => {
  const { take } = project.run(`import type { Min } from "typewarden";
export function take(ages: Record<string, number & Min<0>>) {}`);
  expect({ ...caught(() => take({ ann: -1 })) }).toEqual({
    name: "TypeViolation",
    kind: "argument",
    subject: "take",
    path: "ages.ann",
    pathPattern: "ages[*]",
    expected: "number & Min<0>",
    rule: "Min<0>",
    received: "-1",
    receivedKind: "number",
    declaredAt: { file: "src/main.ts", line: 2, column: 22 },
  });
});

test("today's output stops at once on a runtime of another format", () => {
  const { format3_orRebuild: _, ...older } = require("typewarden/runtime");
  const code = 'import { is } from "typewarden"; export const isList = is<string[]>;';
  expect(() => project.run(code, {}, { load: () => older })).toThrow(/orRebuild/);
});
