import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { createProject, hasTerminal } from "./project.js";

const plain = "export const one = 1;\n";
const project = createProject({
  "package.json": '{ "type": "module", "typewarden": { "exclude": ["legacy/**"] } }',
  ".gitignore": "generated\n",
  "src/cart.ts": `export function add(count: number, each: () => void, extra: unknown) {}
/** @unchecked */
export function fast(count: number) {}
`,
  "src/[id]/lost.ts": 'import type { Lost } from "./missing";\nexport function find(lost: Lost) {}\n',
  "src/build/step.js": plain,
  "src/types.d.ts": "export type Id = string;\n",
  "legacy/old.js": plain,
  "generated/client.js": plain,
  "dist/cart.js": plain,
  "node_modules/other/index.js": plain,
});
const wide = createProject({ "package.json": "{}" });
execFileSync("git", ["init", "--quiet"], { cwd: project.root });

async function explained(args, options) {
  const result = await project.typewarden(["explain", "--json", ...args], options);
  return { ...result, ...JSON.parse(result.stdout) };
}

const names = ({ files }) => files.map(({ file }) => file);

describe.concurrent("explain", () => {
  test("reads a source in UTF-16, as run does", async ({ expect }) => {
    wide.write({ "wide.ts": Buffer.from("\uFEFFexport function add(count: number) {}", "utf16le") });
    const { stdout } = await wide.typewarden(["explain", "wide.ts"]);
    expect(stdout).toContain("fully checked");
    expect(stdout).toContain("argument count: number");
  });

  test("lists each site with its reason, and the totals, in a production environment too", async ({ expect }) => {
    const env = { NODE_ENV: "production", TYPEWARDEN: "off" };
    const { stdout, code } = await project.typewarden(["explain", "src/cart.ts", "--strict"], { env });
    expect(stdout).toMatchInlineSnapshot(`
      "src/cart.ts
        1:21  fully checked     add, argument count: number
        1:36  partly checked    add, argument each: () => void
                                  a function is checked to be callable, not for what it takes and returns
        1:54  accepts anything  add, argument extra: unknown
        3:22  unchecked         fast, argument count: number
                                  it is marked @unchecked

      4 sites in 1 file
        1  fully checked (33.3%)
        1  partly checked (33.3%)
        1  unchecked (33.3%)
        1  with a type that accepts anything
      Reasons
        1  a function is checked to be callable, not for what it takes and returns
        1  it is marked @unchecked
      "
    `);
    expect(code).toBe(0);
  });

  test("covers the project's own sources by default, and passes with an unresolved type", async () => {
    const result = await explained([]);
    expect(names(result)).toEqual(["src/[id]/lost.ts", "src/build/step.js", "src/cart.ts"]);
    expect(result.files[0].sites).toMatchObject([
      { kind: "argument", subject: "find", line: 2, status: "unchecked", gaps: [{ cause: "unresolved" }] },
    ]);
    expect(result.totals).toMatchObject({
      files: 3,
      sites: 5,
      full: 1,
      partial: 1,
      unchecked: 2,
      acceptsEverything: 1,
    });
    expect(result.code).toBe(0);
  });

  test("--strict fails on an unresolved type", async () => {
    const { code, stderr } = await project.typewarden(["explain", "--strict", "src/[id]/lost.ts"]);
    expect(stderr).toMatch(/lost\.ts:2:\d+.*Lost/);
    expect(code).toBe(1);
  });

  test("takes files, folders and globs, and says which named file is excluded", async () => {
    const result = await explained(["generated", "src/**/*.js", "src/build/step.js", "legacy/old.js"]);
    expect(names(result)).toEqual(["generated/client.js", "src/build/step.js"]);
    expect(result.excluded).toEqual(["legacy/old.js"]);
  });

  test("says when the options leave nothing to explain", async () => {
    const { code, stderr } = await project.typewarden(["explain", "legacy"]);
    expect(stderr).toContain("leave out every one of these files");
    expect(code).toBe(2);
  });

  test("--emit prints the guarded code", async () => {
    const { stdout } = await project.typewarden(["explain", "--emit", "src/cart.ts"]);
    expect(stdout).toContain("typewarden/runtime");
    expect(stdout).toMatch(/typeof count [!=]== "number"/);
  });

  test("reports a file that cannot be built, and goes on", async () => {
    project.write({ "generated/.broken/bad.ts": "export function f(a: number {}\n" });
    const result = await explained(["generated/.broken/bad.ts", "src/build/step.js"]);
    expect(result.stderr).toMatch(/bad\.ts:1:\d+/);
    expect(result.stderr).not.toMatch(/^\s+at /m);
    expect([result.code, names(result)]).toEqual([2, ["src/build/step.js"]]);
  });

  test.runIf(hasTerminal)("shows progress on a terminal only", async () => {
    const args = ["explain", "dist/cart.js", "src/build/step.js"];
    expect((await project.onTerminal(args).result).stdout).toContain("\rReading 2/2 src/build/step.js");
    expect((await project.typewarden(args)).stderr).toBe("");
  });
});
