import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { eventually, project, scratch, tool } from "./support/project.js";
import { idType, program, tsconfig } from "./support/sample.js";

const bundle = (...args) => [join(scratch.tooled, "drivers/bundle.js"), ...args];
const runBundle = (app) => app.attempt(["--enable-source-maps", "dist/main.js"]);
const acceptedBy = async (app) => (await runBundle(app)).stdout.trim();

describe.each(["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack", "babel-loader"])("%s", (bundler) => {
  test("guards follow every edit in watch mode", async () => {
    const app = project(program, { name: "my [app] é-" });
    const watcher = app.start(bundle(bundler, "--watch"));
    const expectAccepted = (ids) => eventually(() => acceptedBy(app)).toBe(JSON.stringify(ids));
    await expectAccepted([1]);
    expect((await runBundle(app)).stderr).toBe("greet.ts:3\ngreet.ts:8\n");

    app.write(idType("string"));
    await expectAccepted(["a"]);

    app.write({ "tsconfig.json": tsconfig({ strictNullChecks: false }) });
    await expectAccepted(["a", null]);

    app.remove("src/id.ts");
    await expectAccepted([1, "a", null]);
    await eventually(() => watcher.output).toMatch(/greet\.ts:3|user\.ts:3/);

    app.write({ "src/id/index.ts": "export type Id = number;" });
    await expectAccepted([1, null]);

    app.write({ "src/greet.ts": "export function greet(: {" });
    await eventually(() => watcher.output).toMatch(/greet\.ts(:|.*\()1:\d+/);
    app.write({ "src/greet.ts": program["src/greet.ts"], "tsconfig.json": tsconfig() });
    await expectAccepted([1]);
  });

  test("a production bundle is the same as without the plugin, unless TYPEWARDEN=on", async () => {
    const app = project(program);
    await app.run(bundle(bundler, "--production", "--without"));
    const plain = app.read("dist/main.js");
    const { stdout } = await app.run(bundle(bundler, "--production"));
    expect(app.read("dist/main.js")).toBe(plain);
    expect(stdout).not.toContain("A checker was loaded.");

    const forced = await app.run(bundle(bundler, "--production"), { env: { TYPEWARDEN: "on" } });
    expect(forced.stdout).toContain("A checker was loaded.");
    expect(await acceptedBy(app)).toBe("[1]");
  });
});

test.each(["ts-loader", "@rollup/plugin-typescript"])("%s, which checks types, accepts the guards", async (bundler) => {
  const app = project(program);
  const { stderr } = await app.run(bundle(bundler));
  expect(stderr).not.toMatch(/TS\d+/);
  expect(await runBundle(app)).toMatchObject({ stdout: "[1]\n", stderr: "greet.ts:3\ngreet.ts:8\n" });
});

test("ts-loader reports the type errors of a guarded file", async () => {
  const app = project({ ...program, "src/main.ts": "export const half = (n: number): string => n / 2;" });
  expect((await app.attempt(bundle("ts-loader"))).stderr).toMatch(/main\.ts\(1,44\)\s+TS2322/);
});

test.each(["webpack", "rspack", "typewarden/loader", "babel-loader"])(
  "the disk cache of %s is never stale",
  async (bundler) => {
    const app = project(program);
    const acceptedAfterBuild = async (env) => {
      await app.run(bundle(bundler, "--cache"), { env });
      return acceptedBy(app);
    };
    expect(await acceptedAfterBuild()).toBe("[1]");
    app.write(idType("string"));
    expect(await acceptedAfterBuild()).toBe('["a"]');
    expect(await acceptedAfterBuild({ TYPEWARDEN: "off" })).toBe('[1,"a",null]');
  },
);

test("a production build with babel-loader fails where only webpack's config says so", async () => {
  const app = project({
    "src/index.js": "/** @param {number} n */\nexport const twice = (n) => n * 2;\nconsole.log(twice(1));",
    "webpack.config.js": `export default { mode: "production", module: { rules: [{ loader: "babel-loader", include: /src/, options: { plugins: ["typewarden/babel"] } }] } };`,
  });
  const webpack = tool("webpack/bin/webpack.js");
  expect(await app.attempt([webpack])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("NODE_ENV=production"),
  });
  await app.run([webpack, "--mode", "production"]);
  expect(app.read("dist/main.js")).not.toMatch(/typewarden/i);
});

test("esbuild fails where another plugin hides a validator, and Rolldown's minified page has no guards", async () => {
  const app = project({
    "valid.ts": `import { is } from "typewarden";\nconsole.log(is<number>(1));`,
    "twice.ts": "export const twice = (n: number) => n * 2;",
    "build.js": `
      import { readFileSync } from "node:fs";
      import esbuild from "esbuild";
      import { build } from "rolldown";
      import forEsbuild from "typewarden/esbuild";
      import forRolldown from "typewarden/rolldown";
      const other = { name: "other", setup: (it) => it.onLoad({ filter: /valid/ }, ({ path }) => ({ contents: readFileSync(path), loader: "ts" })) };
      await esbuild.build({ entryPoints: ["valid.ts"], bundle: true, write: false, plugins: [other, forEsbuild()] }).catch(() => {});
      const { output } = await build({ input: "twice.ts", write: false, output: { minify: true }, plugins: [forRolldown()] });
      console.log(output[0].code);`,
  });
  const { stdout, stderr } = await app.run(["build.js"]);
  expect(stderr).toContain("cannot compile its validators");
  expect(stdout).toMatch(/^.{20,60}$/m);
  expect(stdout).not.toContain("TypeViolation");
});

test("Vite compiles the validators of a web worker", async () => {
  const app = project({
    "vite.config.js": `import typewarden from "typewarden/vite";\nexport default { plugins: [typewarden()], worker: { rollupOptions: { output: { entryFileNames: "worker.js" } } } };`,
    "index.html": `<script type="module">new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });</script>`,
    "worker.ts": `import { is } from "typewarden";\nconsole.log([1, "a"].map((it) => is<number>(it)).join());`,
  });
  await app.run([tool("vite/bin/vite.js"), "build"]);
  expect((await app.run(["dist/worker.js"])).stdout).toBe("true,false\n");
});

test("Rollup's `cache` option is never stale", async () => {
  const app = project({
    ...program,
    "twice.js": `
      import { writeFileSync } from "node:fs";
      import { rollup } from "rollup";
      import { transform } from "esbuild";
      import { nodeResolve } from "@rollup/plugin-node-resolve";
      import typewarden from "typewarden/rollup";

      const plugins = [typewarden(), nodeResolve({ extensions: [".ts"] }), { transform: (code) => transform(code, { loader: "ts", sourcemap: true }) }];
      const { cache } = await rollup({ input: "src/main.ts", plugins });
      writeFileSync("src/id.ts", "export type Id = string;");
      await (await rollup({ input: "src/main.ts", plugins, cache })).write({ dir: "dist" });`,
  });
  await app.run(["twice.js"]);
  expect(await acceptedBy(app)).toBe('["a"]');
});

test("esbuild's ES module with external packages runs a guarded CommonJS source", async () => {
  const app = project({
    "double.cjs": `/** @param {number} n */\nmodule.exports = (n) => n * 2;`,
    "build.js": `
      import { build } from "esbuild";
      import typewarden from "typewarden/esbuild";
      const target = { format: "esm", platform: "node", packages: "external", outfile: "out.js" };
      await build({ entryPoints: ["double.cjs"], bundle: true, ...target, plugins: [typewarden()] });
      const { default: double } = await import("./out.js");
      try { console.log(double(1)), double("1"); } catch (error) { console.log(error.path); }`,
  });
  expect((await app.run(["build.js"])).stdout).toBe("2\nn\n");
});
