import { beforeAll, expect, onTestFinished, test } from "vitest";
import { eventually } from "../support/project.js";
import { idType, program, quiet, tsconfig } from "../support/sample.js";
import { installed } from "./installed.js";

let app;
beforeAll(async () => {
  const config = tsconfig({ module: "commonjs", moduleResolution: "node10", rootDir: "src", outDir: "dist" });
  const files = { ...program, "package.json": { type: "commonjs", ...quiet }, "tsconfig.json": config };
  app = await installed(files, ["tsx", "ts-node", "typescript@5", "deno"]);
});

test.each([
  "node_modules/tsx/dist/cli.mjs --import typewarden/register",
  "--import tsx --import typewarden/register",
  "--import typewarden/register --import tsx",
  "node_modules/ts-node/dist/bin.js -r typewarden/register",
  "-r ts-node/register -r typewarden/register",
  "-r typewarden/register -r ts-node/register",
  "-r ts-node/register/transpile-only -r typewarden/register",
])("node %s guards, with the lines of the source", async (line) => {
  const { stdout, stderr } = await app.run([...line.split(" "), "src/main.ts"]);
  expect(stdout).toBe("[1]\n");
  expect(stderr).toBe("greet.ts:3\ngreet.ts:8\n");
});

test("tsx watch restarts when a type is edited", async () => {
  const watcher = app.start([
    "node_modules/tsx/dist/cli.mjs",
    "watch",
    "--import",
    "typewarden/register",
    "src/main.ts",
  ]);
  onTestFinished(() => app.write(idType("number")));
  await eventually(() => watcher.stdout).toContain("[1]");
  app.write(idType("string"));
  await eventually(() => watcher.stdout).toContain('["a"]');
});

test("Deno refuses the preload, and runs what the message names", async () => {
  const deno = (...args) =>
    app.attempt(["node_modules/deno/bin.cjs", "run", "--allow-all", ...args], { env: { DENO_NO_UPDATE_CHECK: "1" } });
  app.write({ "preload.mjs": `import "typewarden/register";` });
  const refused = await deno("--preload=./preload.mjs", "--sloppy-imports", "src/main.ts");
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("typewarden tsc") });

  await app.run(["node_modules/typewarden/dist/tools/cli.cjs", "tsc"]);
  expect((await deno("dist/main.js")).stdout).toBe("[1]\n");
});
