import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../../scripts/setup.js";
import { eventually, packageFolder, project, scratch, tool } from "../support/project.js";
import { idType, program, quiet } from "../support/sample.js";

const typewarden = (...args) => [join(packageFolder, "dist/tools/cli.cjs"), "tsc", ...args];
const tsc = (...args) => ["node_modules/typescript/bin/tsc", ...args];
const production = { env: { NODE_ENV: "production" } };

const tsconfig = (more) => ({
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "nodenext",
    rootDir: "src",
    outDir: "dist",
    sourceMap: true,
    declaration: true,
    skipLibCheck: true,
    lib: ["es2022"],
    types: [],
    ...more,
  },
  include: ["src"],
});

const sources = {
  ...program,
  "package.json": quiet,
  "src/console.d.ts": "declare const console: Record<'log' | 'error', (text: unknown) => void>;",
};

const runMain = (app) => app.attempt(["--enable-source-maps", "dist/main.js"]);
const outputsOf = (app) => Object.fromEntries(readdirSync(app.path("dist")).map((it) => [it, app.read(`dist/${it}`)]));

describe.each([
  ["5", tool("typescript")],
  ["7", join(root, "node_modules/typescript")],
])("typewarden tsc with TypeScript %s", (_, typescript) => {
  function app(files) {
    const made = project(files, { name: "my [app] é-" });
    mkdirSync(made.path("node_modules"));
    symlinkSync(typescript, made.path("node_modules/typescript"), "junction");
    return made;
  }

  test("gives tsc's verdict and declarations, and guards that no later build keeps", async () => {
    const built = app({
      ...sources,
      "tsconfig.json": tsconfig({ incremental: true, tsBuildInfoFile: "build.tsbuildinfo" }),
      "src/level.d.ts": "declare const enum Level { High = 7 }",
      "src/wrong.ts": "export const high = (n: number): string => n + Level.High;",
    });
    const verdict = await built.attempt(tsc());
    const plain = outputsOf(built);
    expect(verdict.stdout).toContain("TS2322");

    const { status, stdout } = await built.attempt(typewarden());
    expect([status > 0, stdout]).toEqual([true, verdict.stdout]);
    expect(await runMain(built)).toMatchObject({ stdout: "[1]\n", stderr: "greet.ts:3\ngreet.ts:8\n" });
    const guarded = outputsOf(built);
    expect(Object.keys(guarded).filter((name) => guarded[name] !== plain[name] && !name.includes(".js"))).toEqual([]);
    expect(guarded["wrong.js"]).toMatch(/typewarden[^]*n \+ 7/);

    await built.attempt(typewarden(), production);
    expect(outputsOf(built)).toEqual(plain);
  });

  test("--build --watch follows a type across projects", async () => {
    const built = app({
      ...sources,
      "tsconfig.json": { ...tsconfig({ sourceMap: false, inlineSourceMap: true }), references: [{ path: "ids" }] },
      "src/id.ts": `export type { Id } from "../ids/src/id";`,
      "ids/tsconfig.json": tsconfig({ composite: true }),
      "ids/src/id.ts": idType("number")["src/id.ts"],
    });
    const watcher = built.start(typewarden("--build", "--watch"));
    await eventually(() => watcher.stdout).toContain("Found 0 errors");
    expect(await runMain(built)).toMatchObject({ stdout: "[1]\n", stderr: "greet.ts:3\ngreet.ts:8\n" });

    built.write({ "ids/src/id.ts": idType("string")["src/id.ts"] });
    await eventually(async () => (await runMain(built)).stdout).toBe('["a"]\n');
  });
});

test("typewarden tsc compiles validators in production, and fails for one that it cannot", async () => {
  const main = (type) => ({
    "src/main.ts": `import { is } from "typewarden";\nexport const test = <T>(it: unknown) => is<${type}>(it);\nconsole.log([1, "a"].map(test).join());`,
  });
  const app = project({
    "tsconfig.json": tsconfig(),
    "src/console.d.ts": sources["src/console.d.ts"],
    ...main("number"),
  });
  await app.run(typewarden("-p", "."), production);
  expect((await runMain(app)).stdout).toBe("true,false\n");

  app.write(main("T"));
  const { status, stderr } = await app.attempt(typewarden(), production);
  expect(status).toBe(1);
  expect(stderr).toMatch(/main\.ts:2:\d+: .*\[uncheckable-type\]/);
});

test("typewarden tsc says how to get TypeScript", async () => {
  const { status, stderr } = await project({}, { within: scratch.empty }).attempt(typewarden());
  expect(status).toBe(2);
  expect(stderr).toContain("npm install --save-dev typescript");
});
