import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { root } from "../../scripts/setup.js";
import { packageFolder, project, scratch, tool } from "./support/project.js";

const manifest = JSON.parse(readFileSync(join(packageFolder, "package.json"), "utf8"));
const entries = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => path.replace(".", "typewarden"));
const plugins = [
  "babel",
  "vite",
  "rollup",
  "rolldown",
  "webpack",
  "rspack",
  "esbuild",
  "bun",
  "loader",
  "metro",
  "nuxt",
];

const program = {
  "app.ts": `const double = (n: number) => n * 2;\nconsole.log(double(1));\ndouble(JSON.parse('"2"'));\n`,
};

async function expectToRun(app) {
  const { status, stdout, stderr } = await app.attempt(["--no", "typewarden", "run", "app.ts"], { command: "npx" });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "2\n" });
  expect(stderr).toContain("n: expected number");
}

test("installed from npm pack with nothing else, it runs a file", async () => {
  await expectToRun(project(program, { within: scratch.installed }));
});

test("installed from a git URL with nothing else, it runs a file", { timeout: 300_000 }, async () => {
  // A repository of the working tree, so that what is not yet committed is tested too.
  const repository = project({}, { within: scratch.empty });
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: root });
  const deleted = execFileSync("git", ["ls-files", "-z", "--deleted"], { cwd: root }).toString().split("\0");
  for (const file of listed.toString().split("\0"))
    if (!deleted.includes(file)) cpSync(join(root, file), repository.path(file));
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Test"]])
    await repository.run(args, { command: "git" });

  const app = project(program, { within: scratch.empty });
  const url = `git+${pathToFileURL(repository.folder).href}`;
  await app.run(["install", "--prefer-offline", "--no-audit", url], { command: "npm" });
  await expectToRun(app);
});

test("every plugin loads as a default export, through import and require, with no host installed", async () => {
  const app = project(
    {
      "load.js": `
        import { createRequire } from "node:module";
        for (const name of ${JSON.stringify(plugins)}) {
          const { default: plugin } = await import("typewarden/" + name);
          if (typeof plugin === "function" && plugin === createRequire(import.meta.url)("typewarden/" + name)) console.log(name);
        }`,
    },
    { within: scratch.installed },
  );
  expect((await app.run(["load.js"])).output.trim().split("\n")).toEqual(plugins);
});

const tsc = (...args) => [
  tool("typescript/bin/tsc"),
  "--noEmit",
  "--strict",
  "--target",
  "es2022",
  "--typeRoots",
  "none",
  ...args,
];

test.each([
  ["nodenext", ["all.mts", "all.cts"]],
  ["commonjs", ["all.ts"]],
])("the types of every entry check under module %s with no host installed", async (module, files) => {
  const text = entries.map((entry, index) => `export type Entry${index} = typeof import("${entry}");`).join("\n");
  const app = project(Object.fromEntries(files.map((file) => [file, text])), { within: scratch.installed });
  await app.run(tsc("--module", module, "--esModuleInterop", ...files));
});

test("each host's types accept its plugin, and an unknown option is a type error", async () => {
  const app = project({
    "configs.ts": `
      ${["vite", "rollup", "rolldown", "webpack", "rspack", "esbuild"].map((host) => `import ${host} from "typewarden/${host}";`).join("\n")}
      const a: import("vite").UserConfig = { plugins: [vite({ mode: "exhaustive" })] };
      const b: import("rollup").RollupOptions = { plugins: [rollup()] };
      const c: import("rolldown").InputOptions = { plugins: [rolldown()] };
      const d: import("webpack").Configuration = { plugins: [webpack()] };
      const e: import("@rspack/core").Configuration = { plugins: [rspack()] };
      const f: import("esbuild").BuildOptions = { plugins: [esbuild()] };
      // @ts-expect-error
      vite({ mood: "exhaustive" });`,
  });
  await app.run(tsc("--module", "nodenext", "--skipLibCheck", "configs.ts"));
});

test("publint is clean", async () => {
  const { publint } = await import("publint");
  expect((await publint({ pkgDir: packageFolder, pack: false })).messages).toEqual([]);
});

test("arethetypeswrong is clean", async () => {
  await project({}).run([tool("@arethetypeswrong/cli/dist/index.js"), scratch.tarball, "--no-definitely-typed"]);
});

test("the script build sets a global with every helper", async () => {
  const realm = {};
  runInNewContext(readFileSync(join(packageFolder, "dist/typewarden.global.js"), "utf8"), realm);
  const helpers = await import(join(packageFolder, "dist/esm/runtime.mjs"));
  expect(Object.keys(realm.typewardenRuntime).sort()).toEqual(Object.keys(helpers).sort());
});
