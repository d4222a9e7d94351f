import { readdirSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { describe, expect, test } from "vitest";
import { packagesAt } from "../src/init/package.js";
import { planOf } from "../src/init/plan.js";
import { toolSteps } from "../src/init/steps.js";
import { planUndo } from "../src/init/undo/undo.js";
import { createProject } from "./project.js";

const home = createProject();
let projects = 0;

/** Plans the tools' edits, and checks that a second run would make none. Objects are written as JSON. */
function plan(files) {
  const folder = `project-${projects++}`;
  for (const [file, content] of Object.entries({ "package.json": {}, ...files })) {
    home.write({ [`${folder}/${file}`]: typeof content === "string" ? content : JSON.stringify(content, null, 2) });
  }
  const run = () => planOf(packagesAt(home.path(folder)).flatMap(toolSteps));
  const { changes, refused, notes } = run();
  for (const { file, after } of changes) writeFileSync(file, after);
  expect(run().changes).toEqual([]);
  const textsOf = (list) =>
    Object.fromEntries(list.map(({ file, after }) => [relative(home.path(folder), file), after]));
  const undone = textsOf(planUndo(packagesAt(home.path(folder))).changes);
  return { edited: textsOf(changes), undone, reasons: refused.map(({ reason }) => reason), notes };
}

/**
 * The text between « and » is what must be added, and all else must stay. `--undo` must find it again without a record, and
 * then also takes the text between ‹ and ›, which nothing tells apart from a member that `init` made.
 */
function expectAdded(marked, others = {}) {
  const versions = (pattern) =>
    Object.fromEntries(Object.entries(marked).map(([file, text]) => [file, text.replace(pattern, "")]));
  const before = versions(/«[^»]*»|[‹›]/g);
  const { edited, undone, reasons } = plan({ ...others, ...before });
  expect(reasons).toEqual([]);
  expect(edited).toEqual(versions(/[«»‹›]/g));
  expect(undone).toMatchObject(versions(/«[^»]*»|‹[^›]*›/g));
}

/** The same for the scripts of a package.json. */
function expectInScripts(commands, others = {}, more = {}) {
  expectAdded({ "package.json": JSON.stringify({ scripts: commands, ...more }) }, others);
}

const scriptsAfter = (files) => JSON.parse(plan(files).edited["package.json"]).scripts;
const scripts = (commands, more) => ({ "package.json": { scripts: commands, ...more } });
const importing = (tool) => `«import typewarden from "typewarden/${tool}";\n\n»`;

describe("a config keeps its comments and layout", () => {
  test.each([
    [
      "single quotes and no semicolons",
      `import a from 'a' // why«\nimport typewarden from 'typewarden/vite'»\n\nexport default defineConfig({\n  plugins: [a()«, typewarden()»],\n})\n`,
    ],
    [
      "tabs, CRLF and a byte-order mark",
      `\ufeffimport a from "a";«\r\nimport typewarden from "typewarden/vite";»\r\nexport default {\r\n\tplugins: [\r\n\t\t// first\r\n\r\n\t\ta()«,» // a, b«\r\n\t\ttypewarden()»\r\n\t]\r\n};\r\n`,
    ],
    [
      "no plugins yet",
      `// @ts-check\n${importing("vite")}/** @type {Config} */\nexport default {\n    base: "/", /* c */«\n    plugins: [typewarden()],»\n};`,
    ],
    ["an empty object", `${importing("vite")}export default {«\n  plugins: [typewarden()],\n»} satisfies Config;`],
    ["brackets", `${importing("vite")}export default { plugins: [(a as any)«, typewarden()»,] };`],
    [
      "a function with two results and one list",
      `${importing("vite")}const plugins = [a && b()«, typewarden()»].filter(Boolean);
      export default defineConfig(async ({ mode }) => {
        const inner = () => { return 1; };
        if (mode) return { plugins, ...(mode && { base: "/" }) };
        return { plugins };
      });`,
    ],
    [
      "Vitest's projects",
      `${importing("vite")}export default { test: { projects: ["a/*", { extends: true }, { test: {}«, plugins: [typewarden()]» }] }«, plugins: [typewarden()]» };`,
    ],
  ])("with %s", (_, text) => expectAdded({ "vite.config.ts": text }));

  test("in CommonJS, for each of several builds", () => {
    expectAdded({
      "webpack.config.js": `"use strict";\nconst path = require("path");«\nconst typewarden = require("typewarden/webpack");»
        const server = { target: "node"«, plugins: [typewarden()]» };
        module.exports = [server, (env) => merge(base, {‹ plugins: [«typewarden()»] ›})];`,
    });
  });
});

test.each(["{ ...base }", "{ plugins: [], ...rest() }", "{ plugins: makePlugins() }", "fromPreset({ name: 1 })"])(
  "the config %s, whose plugins are not written out, is wrapped",
  (config) => {
    expectAdded({ "vite.config.js": `${importing("vite")}export default «typewarden.withGuards(»${config}«)»;` });
  },
);

test("an import whose call was commented out is used again", () => {
  const text = 'import tw from "typewarden/vite";\nexport default { plugins: [/* tw() */] };';
  expect(plan({ "vite.config.js": text }).edited).toEqual({ "vite.config.js": text.replace("*/", "*/tw()") });
});

test.each([
  ["export default { ...base };", 'a spread may set "vite"'],
  ["export default { vite: { plugins: makePlugins() } };", '"plugins" is not written out as a list'],
  ["const config = {}; config.vite = {}; export default config;", 'it assigns to "vite"'],
  ["export default fromPreset({ name: 1 });", "its settings are not written out as an object"],
  ["const a = b, b = a; export default a;", "its settings are not written out as an object"],
  ["const typewarden = 1; export default {};", 'it has its own "typewarden"'],
  ["export default { plugins: [", "it has a syntax error"],
  ["", "it has no default export"],
])("%j is left to its owner", (text, reason) => {
  expect(plan({ "astro.config.js": text })).toMatchObject({ edited: {}, reasons: [reason] });
});

describe("each tool gets its line:", () => {
  test("a Vitest config only if it does not take Vite's plugins", () => {
    const vite = { "vite.config.ts": `${importing("vite")}export default {‹ plugins: [«typewarden()»] ›};` };
    const start = 'import base from "./vite.config";';
    expectAdded(vite, { "vitest.config.ts": `${start} export default mergeConfig(base, { test: {} });` });
    expectAdded({
      ...vite,
      "vitest.config.ts": `${start}«\nimport typewarden from "typewarden/vite";»\nexport default { resolve: base.resolve«, plugins: [typewarden()]» };`,
    });
  });

  test("Vite and Vitest in a new config", () => {
    const text = 'import typewarden from "typewarden/vite";\n\nexport default {\n  plugins: [typewarden()],\n};\n';
    expect(plan(scripts({ dev: "vite" }, { type: "module" })).edited).toEqual({ "vite.config.js": text });
    const { edited, undone } = plan(scripts({ test: "vitest run" }));
    expect([edited, undone]).toStrictEqual([{ "vitest.config.mjs": text }, { "vitest.config.mjs": undefined }]);
  });

  test("each project that Vitest or Jest lists by its path", () => {
    const { edited } = plan({
      "vitest.config.js": 'export default { test: { projects: ["libs/*"] } };',
      "libs/a/vite.config.js": "export default {};",
      "libs/b/index.ts": "",
      "jest.config.json": { projects: ["<rootDir>/server"] },
      "server/jest.config.js": "module.exports = {};",
    });
    expect(Object.keys(edited)).toEqual([
      "vitest.config.js",
      "libs/a/vite.config.js",
      "libs/b/vitest.config.mjs",
      "server/jest.config.js",
    ]);
  });

  test("Nuxt", () => {
    expectAdded({
      "nuxt.config.ts": 'export default defineNuxtConfig({ ssr: true«, modules: ["typewarden/nuxt"]» });',
    });
  });

  test("a config that a script names", () => {
    expectAdded(
      { "config/dev.mjs": `${importing("rspack")}export default {‹ plugins: [«typewarden()»] ›};` },
      scripts({ dev: "rspack serve --config config/dev.mjs && eslint -c other.js" }),
    );
  });

  test("Vite in the root that a script gives it", () => {
    expectAdded(
      { "client/vite.config.js": `${importing("vite")}export default {‹ plugins: [«typewarden()»] ›};` },
      scripts({ dev: "vite serve client --open", build: "vite build client" }),
    );
  });

  test("webpack only if it has no loader of ours", () => {
    expectAdded({}, { "webpack.config.js": 'module.exports = { module: { rules: [{ use: "typewarden/loader" }] } };' });
  });

  test("esbuild in the script that calls it, with guards on request if its output is shipped", () => {
    const script = (options) => ({
      "build.mjs": `import esbuild from "esbuild";«\nimport typewarden from "typewarden/esbuild";»\nawait esbuild.build({ bundle: true«, plugins: [typewarden(${options})]» });`,
    });
    expectAdded(script("{ production: true }"), scripts({ build: "node build.mjs", dev: "npm run build -- --watch" }));
    expectAdded(script(""), scripts({ dev: "node build.mjs" }));
  });

  test("Rollup, with guards only while it watches", () => {
    const plugin = "typewarden({ production: !process.env.ROLLUP_WATCH })";
    expectAdded({
      "rollup.config.js": `${importing("rollup")}export default { input: "a.js"«, plugins: [${plugin}]» };`,
    });
  });

  test("webpack, with guards only while it serves if the shipped build has the mode of development", () => {
    const config = (options) => ({
      "webpack.config.js": `${importing("webpack")}export default { mode: "development"«, plugins: [typewarden(${options})]» };`,
    });
    expectAdded(config("{ production: !process.env.WEBPACK_SERVE }"), scripts({ build: "webpack" }));
    expectAdded(config(""), scripts({ build: "webpack --mode production", start: "webpack serve" }));
  });

  test("Metro, round its config or Expo's", () => {
    const start = 'const { mergeConfig } = require("metro");«\nconst typewarden = require("typewarden/metro");»';
    expectAdded({ "metro.config.js": `${start}\nmodule.exports = «typewarden(»mergeConfig(a, b)«)»;` });
    const { edited, undone } = plan(scripts({ start: "expo start" }, { dependencies: { expo: "54" } }));
    expect(edited["metro.config.js"]).toContain("module.exports = typewarden(getDefaultConfig(__dirname));");
    expect(undone).toStrictEqual({ "metro.config.js": undefined });
  });

  test("Next.js, for the bundler that it uses", () => {
    const rules = '{ "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders: ["typewarden/loader"] } }';
    expectAdded(
      {
        "next.config.ts": `const config = { a: 1«, turbopack: { rules: ${rules} }» };\nexport default withMore(config, {});`,
      },
      scripts({ dev: "next dev" }, { dependencies: { next: "16.1.0" } }),
    );
  });

  test("Next.js, in the literal that a chain of plugins starts from", () => {
    const chain = "let config = base;\nif (a) config = withMore(config);\nexport default config;";
    const { edited } = plan({ "next.config.ts": `const base: NextConfig = { a: 1 };\n${chain}` });
    expect(edited["next.config.ts"]).toContain("{ a: 1, turbopack: {");
  });

  test("Next.js by the version that is installed, and so that its start needs no Typewarden", () => {
    const project = {
      ...scripts({ dev: "next dev" }, { dependencies: { next: "catalog:" } }),
      "node_modules/next/package.json": { version: "15.5.4" },
    };
    const plugin = (load) => `${load}("typewarden/webpack")()`;
    const inModule = plugin('process.getBuiltinModule("module").createRequire(import.meta.url)');
    const hook = `(config: { plugins: unknown[] }) => ({ ...config, plugins: [...config.plugins, ${plugin("require")}] })`;
    expectAdded({ "next.config.ts": `export default { a: 1«, webpack: ${hook}» };` }, project);
    expectAdded(
      {
        "next.config.mjs": `export default {\n  webpack(it) {«\n    it.plugins.push(${inModule});»\n    return it;\n  },\n};`,
      },
      project,
    );
  });

  test("Jest, ahead of the project's own transformers", () => {
    const line = '"\\\\.[cm]?[jt]sx?$": "typewarden/jest"';
    const other = '"\\\\.([cm]?[jt]sx?)$": "typewarden/jest"';
    expectAdded({ "jest.config.js": `module.exports = { transform: { «${other}, »...preset } };` });
    expectAdded({ "jest.config.json": `{ "preset": "jest-expo"«, "transform": { ${line} }» }` });
    expectAdded({
      "package.json": `{ "jest": { "transform": { «${line}, »"ts$": ["ts-jest", { "tsconfig": "a.json" }] } } }`,
    });
    expectAdded({
      "jest.config.js": `const next = require("next/jest");«\nconst typewarden = require("typewarden/jest");»\nmodule.exports = «typewarden.withGuards(»next()({})«)»;`,
    });
  });

  test("Babel, where nothing else compiles the code and production does not run it", () => {
    expectAdded({
      ".babelrc": '{\n  // why\n  "presets": []«,\n  "plugins": [["typewarden/babel", { "production": true }]]»\n}\n',
    });
    expect(Object.keys(plan({ ".babelrc": {}, "vite.config.js": "export default {}" }).edited)).toEqual([
      "vite.config.js",
    ]);
    expect(plan({ ".babelrc": {}, ...scripts({ start: "babel-node src" }) })).toMatchObject({
      edited: {},
      reasons: [expect.stringContaining("in production")],
    });
  });

  test.each([
    'logLevel = "warn"\n«\n[test]\npreload = ["typewarden/bun"]\n»',
    '[test] # why«\r\npreload = ["typewarden/bun"]»\r\ncoverage = true\r\n',
    'preload = "./a.ts"\n[test]\npreload = [\n  «"typewarden/bun",\n  »"./b.ts",\n]\n[install]\n',
  ])("Bun's tests, in %j", (text) => expectAdded({ "bunfig.toml": text }, scripts({ test: "bun test" })));

  const [imported, required] = ["« --import typewarden/register»", "« -r typewarden/register»"];

  test.each([
    `cross-env A=1 tsx${imported} src/main.ts`,
    `tsx watch${imported} --include views src/main.ts`,
    `eslint --ext tsx . && node${imported} --test`,
    `A="b c" node --import=./a.js -r dotenv/config${imported} --watch main.js -r x`,
    `dotenv -e .env -- ts-node${required} src/main.ts 2>&1 | pino-pretty`,
    `nodemon --watch src --exec 'ts-node${required} src/main.ts'`,
    `pnpm with-env tsx${imported} src/main.ts`,
    `nodemon -x tsx${imported} src/main.ts`,
    `nodemon${required} src/main.js`,
    `concurrently "tsc --noEmit -w" "ts-node-dev${required} src/main.ts"`,
    `sh -c "c8 --all mocha -r ts-node/register« --require typewarden/register» -g 'node a.ts'"`,
    "bun run« --preload typewarden/bun» --hot src/main.ts",
  ])("the script %s", (dev) => expectInScripts({ dev }));

  test("the scripts that development and tests call, and none that production may", () => {
    expectInScripts({
      test: "npm run build && run-s migrate unit:*",
      "unit:all": `node${imported} --test`,
      migrate: "tsx migrate.ts",
      dev: 'concurrently "npm:server" "yarn worker"',
      server: `tsx watch${imported} server.ts`,
      worker: "node --watch worker.js",
      start: "npm run worker",
      build: "node make.js",
      prepublishOnly: "npm test",
      "test:debug": "node --inspect node_modules/.bin/x",
    });
  });

  test("the scripts that a workspace's root calls in its packages", () => {
    expectAdded(
      { "api/package.json": JSON.stringify({ scripts: { server: `tsx watch${imported} main.ts` } }) },
      scripts({ dev: "turbo run server" }, { workspaces: ["api"] }),
    );
  });

  test("the command in nodemon's config", () => {
    expectAdded({ "nodemon.json": `{ "exec": "ts-node${required} main.ts" }` }, scripts({ dev: "nodemon" }));
  });

  test("a copy of a script that production uses too", () => {
    const commands = { dev: "npm start", start: "tsx main.ts" };
    const { edited, undone } = plan(scripts(commands));
    const guarded = "tsx --import typewarden/register main.ts";
    expect(JSON.parse(edited["package.json"]).scripts).toEqual({ ...commands, "start:guarded": guarded });
    expect(JSON.parse(undone["package.json"]).scripts).toEqual(commands);
  });

  test("tsc, in a new script that no pattern starts", () => {
    const commands = { build: "tsc -b --clean && tsc -b lib", dev: "node --watch dist/main.js" };
    expect(scriptsAfter(scripts(commands))).toEqual({ ...commands, "dev:guarded": "typewarden tsc -b lib --watch" });
    expect(scriptsAfter(scripts({ build: "tsc", dev: "run-p dev:*" }))).toHaveProperty("guarded:dev");
  });

  test("tsc, for the tests that run its output and for validators", () => {
    const test = "node --test dist";
    expect(scriptsAfter(scripts({ build: "tsc", test: `tsc -p t.json && ${test}` }))).toMatchObject({
      build: "tsc",
      test: `typewarden tsc -p t.json --production && ${test}`,
    });
    expect(scriptsAfter(scripts({ build: "tsc", pretest: "npm run build", test }))).toMatchObject({
      build: "tsc",
      test: `typewarden tsc --production && ${test}`,
    });
    expect(plan(scripts({ build: "tsc && tsc-alias", test: `npm run build && ${test}` })).reasons).toEqual([
      expect.stringContaining("does more after tsc"),
    ]);
    const validating = { "src/a.ts": 'import { assert } from "typewarden";', ...scripts({ build: "tsc" }) };
    expect(scriptsAfter(validating).build).toBe("typewarden tsc --production");
  });

  test("Nest, ahead of its other plugins, or with SWC in a new script", () => {
    expectAdded({ "nest-cli.json": '{ "compilerOptions": { "plugins": [«"typewarden/nest", »"@nestjs/swagger"] } }' });
    const nest = { "nest-cli.json": { sourceRoot: "app" }, ...scripts({ build: "nest build -b swc" }) };
    expect(scriptsAfter(nest)["start:guarded"]).toBe("node --watch --import typewarden/register app/main.ts");
  });

  test("Nest with webpack, in a way that keeps Nest's own plugins", () => {
    const nest = { "nest-cli.json": { compilerOptions: { webpack: true } } };
    const wrapped = 'typewarden.withGuards((options) => options, { production: process.argv[2] !== "start" })';
    expect(plan(nest)).toMatchObject({ edited: { "webpack.config.js": expect.stringContaining(wrapped) } });
    expect(plan({ ...nest, "webpack.config.js": "module.exports = { devtool: false };" })).toEqual(
      expect.objectContaining({ edited: {}, reasons: [expect.stringContaining("replace Nest's own")] }),
    );
  });

  test("Babel's plugin, and no flag, for tests under @babel/register", () => {
    const { edited } = plan({
      ".babelrc": {},
      ".mocharc.yml": "require: '@babel/register'",
      ...scripts({ test: "mocha" }),
    });
    expect(Object.keys(edited)).toEqual([".babelrc"]);
  });

  test("in each package of a workspace", () => {
    const members = Object.fromEntries(
      ["a", "b", "c"].map((name) => [`apps/${name}/package.json`, { scripts: { dev: "vite" } }]),
    );
    for (const root of [
      { "package.json": { workspaces: ["apps/*", "!apps/c"] } },
      { "pnpm-workspace.yaml": "packages:\n  # all\n  - 'apps/*'\n  - \"!apps/c\"\ncatalog:\n  a: 1\n" },
    ]) {
      expect(Object.keys(plan({ ...members, ...root }).edited)).toEqual([
        "apps/a/vite.config.mjs",
        "apps/b/vite.config.mjs",
      ]);
    }
  });

  test("with one refusal for a file that several packages share", () => {
    const member = { scripts: { test: "jest --config ../../jest.config.js" } };
    const { reasons } = plan({
      "package.json": { workspaces: ["apps/*"] },
      "jest.config.js": "module.exports = {",
      "apps/a/package.json": member,
      "apps/b/package.json": member,
    });
    expect(reasons).toHaveLength(1);
  });
});

describe.concurrent("the command", () => {
  const files = {
    "package.json":
      '{\n\t"scripts": { "dev": "vite", "test": "vitest" },\n\t"typewarden": { "onViolation": "throw" }\n}\n',
    "pnpm-lock.yaml": "",
    "vite.config.js": "export default { plugins: [] };\n",
    "vitest.config.js": "export default {\n",
  };
  const [agreed, declined, waiting] = [createProject(files), createProject(files), createProject(files)];

  test("shows the changes, asks, and ends with what to run", async () => {
    const { code, stdout } = await agreed.typewarden(["init"], { input: "y\n" });
    expect(stdout).toMatch(/Found Vite and Vitest[^]*\+ import typewarden[^]*\[y\/N\][^]*Changed 2 files/);
    expect(stdout).toMatch(
      /vitest\.config\.js was left as it is.*\n.*"typewarden\/vite";\n {2}plugins: \[typewarden\(\)\]/,
    );
    expect(stdout).toMatch(
      /Next:\n {2}pnpm add -D typewarden .*\n {2}pnpm exec typewarden check -- pnpm run dev +# prove that Vite compiles guards\n/,
    );
    expect(agreed.read("package.json")).toBe(
      files["package.json"].replace('"throw"', '"throw", "baseline": true, "deliberate": ["**/*.test.*"]'),
    );
    expect(code).toBe(0);
    expect((await agreed.typewarden(["init"])).stdout).toContain("Nothing to change.");
  });

  test("changes nothing without a yes", async () => {
    expect((await declined.typewarden(["init"], { input: "\n" })).code).toBe(0);
    expect(await declined.typewarden(["init"])).toMatchObject({ code: 2, stderr: expect.stringContaining("--yes") });
    for (const [file, text] of Object.entries(files)) expect(declined.read(file)).toBe(text);
  });

  test("changes nothing if a file is edited while it waits", async () => {
    const { child, printed, result } = waiting.start(["init"]);
    await printed("[y/N]");
    waiting.write({ "vite.config.js": "export default { base: '/shop/' };" });
    child.stdin.end("y\n");
    expect(await result).toMatchObject({ code: 2, stderr: expect.stringContaining("was edited meanwhile") });
    expect(waiting.read("vite.config.js")).toContain("/shop/");
    expect(waiting.read("package.json")).toBe(files["package.json"]);
  });

  test("names the project's test files as deliberate, and the scripts that get no guards", async () => {
    const tests = 'test("a", () => {});';
    home.write({
      "mixed/package.json": JSON.stringify({ scripts: { test: "mocha", "test:e2e": "ava", "test:lint": "eslint ." } }),
      "mixed/src/a.spec.ts": tests,
      "mixed/src/deep/__tests__/b.ts": tests,
      "mixed/test/unit/c.js": tests,
      "mixed/checks.js": tests,
      "mixed/client/package.json": '{ "scripts": { "dev": "vite" } }',
      "mixed/src/app/test/page.ts": "export {};",
    });
    const { stdout } = await home.typewarden(["init", "--yes"], { cwd: "mixed" });
    const { deliberate } = JSON.parse(home.read("mixed/package.json")).typewarden;
    expect(deliberate.toSorted()).toEqual(["**/*.spec.*", "**/__tests__/**", "checks.js", "test/**"]);
    expect(stdout).toContain("Run init in each: client\n");
    expect(stdout).toMatch(/get no guards.*\n {2}test:e2e: ava\n\n/);
  });

  test("puts back no option that was removed, and offers no proof that only builds", async () => {
    const manifest = { scripts: { build: "rollup -c" }, typewarden: { baseline: true, deliberate: [] } };
    home.write({ "again/package.json": JSON.stringify(manifest), "again/rollup.config.mjs": "export default {};" });
    const { stdout } = await home.typewarden(["init", "--yes"], { cwd: "again" });
    expect(JSON.parse(home.read("again/package.json")).typewarden).toEqual(manifest.typewarden);
    expect(stdout).not.toContain("run build");
  });

  test("--undo names the options that go with the plugin", () => {
    home.write({
      "optioned/package.json": "{}",
      "optioned/rollup.config.mjs": `import typewarden from "typewarden/rollup";
        export default { plugins: [typewarden({ production: true, mode: "bounded" })] };`,
    });
    expect(planUndo(packagesAt(home.path("optioned"))).notes).toEqual([expect.stringContaining("the plugin: mode. ")]);
  });

  const undoable = {
    "package.json": '{\n  "scripts": { "dev": "vite", "test": "bun test" },\n  "jest": { "transform": {} }\n}\n',
    "vite.config.js": "export default {\n  plugins: [],\n  base: '/',\n  root: '.',\n  mode: 'a',\n};\n",
  };

  async function initialised(cwd) {
    for (const [file, text] of Object.entries(undoable)) home.write({ [`${cwd}/${file}`]: text });
    await home.typewarden(["init", "--yes"], { cwd });
    const edit = (from, to) =>
      home.write({ [`${cwd}/vite.config.js`]: home.read(`${cwd}/vite.config.js`).replace(from, to) });
    async function undo() {
      await home.typewarden(["init", "--undo", "--yes"], { cwd });
      return Object.fromEntries(readdirSync(home.path(cwd)).map((file) => [file, home.read(`${cwd}/${file}`)]));
    }
    return { edit, undo };
  }

  test("--undo restores every byte", async () => {
    const { undo } = await initialised("restored");
    expect(home.read("restored/bunfig.toml")).toContain("typewarden");
    expect(await undo()).toEqual(undoable);
  });

  test.each([
    ["elsewhere", ["'a'", "'b'"], ["'a'", "'b'"]],
    ["in its own line", ["typewarden()", "typewarden({ log: false }), other()"], ["[]", "[other()]"]],
  ])("--undo keeps an edit made %s", async (name, made, kept) => {
    const { edit, undo } = await initialised(name);
    edit(...made);
    expect(await undo()).toEqual({ ...undoable, "vite.config.js": undoable["vite.config.js"].replace(...kept) });
  });

  test("--undo keeps what its owner wrote, in a package.json that was formatted anew", async () => {
    const manifest = { scripts: { dev: "tsx main.ts" }, typewarden: { onViolation: "warn" } };
    const own = { try: "node --import typewarden/register try.ts" };
    home.write({ "formatted/package.json": JSON.stringify(manifest) });
    await home.typewarden(["init", "--yes"], { cwd: "formatted" });
    const edited = JSON.parse(home.read("formatted/package.json"));
    home.write({
      "formatted/package.json": JSON.stringify({ ...edited, scripts: { ...edited.scripts, ...own } }, null, 2),
    });
    await home.typewarden(["init", "--undo", "--yes"], { cwd: "formatted" });
    expect(JSON.parse(home.read("formatted/package.json"))).toEqual({
      ...manifest,
      scripts: { ...manifest.scripts, ...own },
    });
  });

  test("names a command whose options Yarn 1 passes on", async () => {
    home.write({ "yarn/package.json": '{ "scripts": { "test": "vitest" } }', "yarn/yarn.lock": "" });
    const { stdout } = await home.typewarden(["init", "--yes"], { cwd: "yarn" });
    expect(stdout).toContain("yarn exec -- typewarden check --update-baseline -- yarn run test");
  });

  test.each([
    ["jest", "^27.5.1"],
    ["react-scripts", "5.0.0"],
  ])("promises no guards with %s %s", async (name, range) => {
    const manifest = { scripts: { start: "serve", test: name }, devDependencies: { [name]: range }, jest: {} };
    home.write({ [`${name}/package.json`]: JSON.stringify(manifest) });
    const { stdout } = await home.typewarden(["init", "--yes"], { cwd: name });
    expect(stdout).toContain("Jest gets no guards, because");
    expect(stdout).not.toMatch(/transform|run start|run test/);
  });

  test("refuses a damaged package.json", async () => {
    home.write({ "damaged/package.json": "{ nope" });
    const { code, stderr } = await home.typewarden(["init", "--yes"], { cwd: "damaged" });
    expect([code, stderr]).toEqual([2, expect.stringContaining("could not be read as JSON")]);
  });
});
