import { writeFileSync } from "node:fs";
import { relative } from "node:path";
import { describe, expect, test } from "vitest";
import { packagesAt } from "../src/init/package.js";
import { planOf } from "../src/init/plan.js";
import { toolSteps } from "../src/init/steps.js";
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
  const edited = Object.fromEntries(changes.map(({ file, after }) => [relative(home.path(folder), file), after]));
  return { edited, reasons: refused.map(({ reason }) => reason), notes };
}

/** The text between « and » is what must be added, and all else must stay. */
function expectAdded(marked, others = {}) {
  const versions = (pattern) => Object.entries(marked).map(([file, text]) => [file, text.replace(pattern, "")]);
  const { edited, reasons } = plan({ ...others, ...Object.fromEntries(versions(/«[^»]*»/g)) });
  expect(reasons).toEqual([]);
  expect(edited).toEqual(Object.fromEntries(versions(/[«»]/g)));
}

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
      "a call that was commented out",
      `import tw from "typewarden/vite";\nexport default { plugins: [/* tw() */«tw()»] };`,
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
        module.exports = [server, (env) => merge(base, { plugins: [«typewarden()»] })];`,
    });
  });
});

test.each([
  ["export default { ...base };", 'a spread may set "plugins"'],
  ["export default { plugins: [], ...rest() };", 'a spread may set "plugins"'],
  ["export default { plugins: makePlugins() };", '"plugins" is not written out as a list'],
  ["const config = {}; config.plugins = []; export default config;", 'it assigns to "plugins"'],
  ["export default fromPreset({ name: 1 });", "its settings are not written out as an object"],
  ["const a = b, b = a; export default a;", "its settings are not written out as an object"],
  ["const typewarden = 1; export default {};", 'it has its own "typewarden"'],
  ["export default { plugins: [", "it has a syntax error"],
  ["", "it has no default export"],
])("%j is left to its owner", (text, reason) => {
  expect(plan({ "vite.config.js": text })).toMatchObject({ edited: {}, reasons: [reason] });
});

describe("each tool gets its line:", () => {
  test("a Vitest config only if it does not take Vite's plugins", () => {
    const vite = { "vite.config.ts": `${importing("vite")}export default { plugins: [«typewarden()»] };` };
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
    expect(plan(scripts({ test: "vitest run" })).edited).toEqual({ "vitest.config.mjs": text });
  });

  test("Nuxt", () => {
    expectAdded({
      "nuxt.config.ts": `${importing("vite")}export default defineNuxtConfig({ ssr: true«, vite: { plugins: [typewarden()] }» });`,
    });
  });

  test("a config that a script names", () => {
    expectAdded(
      { "config/dev.mjs": `${importing("rspack")}export default { plugins: [«typewarden()»] };` },
      scripts({ dev: "rspack serve --config config/dev.mjs && eslint -c other.js" }),
    );
  });

  test("Vite in the root that a script gives it", () => {
    expectAdded(
      { "client/vite.config.js": `${importing("vite")}export default { plugins: [«typewarden()»] };` },
      scripts({ dev: "vite serve client --open", build: "vite build client" }),
    );
  });

  test("webpack only if it has no loader of ours", () => {
    expectAdded({}, { "webpack.config.js": 'module.exports = { module: { rules: [{ use: "typewarden/loader" }] } };' });
  });

  test("esbuild in the script that calls it", () => {
    expectAdded(
      {
        "build.mjs": `import esbuild from "esbuild";«\nimport typewarden from "typewarden/esbuild";»\nawait esbuild.build({ bundle: true«, plugins: [typewarden()]» });`,
      },
      scripts({ build: "node build.mjs" }),
    );
  });

  test("Rollup, with a warning unless its build sets NODE_ENV", () => {
    const config = { "rollup.config.js": "export default {};" };
    expect(plan({ ...config, ...scripts({ build: "rollup -c" }) }).notes).toEqual([expect.stringMatching(/NODE_ENV/)]);
    expect(plan({ ...config, ...scripts({ build: "NODE_ENV=production rollup -c" }) }).notes).toEqual([]);
  });

  test.each([
    [
      "rollup.config.js",
      `${importing("rollup")}export default { input: "a.js"«, plugins: [typewarden({ production: true })]» };`,
    ],
    [
      "build.mjs",
      `import { build } from "esbuild";«\nimport typewarden from "typewarden/esbuild";»\nbuild({ bundle: true«, plugins: [typewarden({ production: true })]» });`,
    ],
    [".babelrc", '{ "presets": []«, "plugins": [["typewarden/babel", { "production": true }]]» }'],
  ])("a published package's %s adds guards only when asked", (file, text) => {
    const manifest = (more) => scripts({ build: "node build.mjs" }, { exports: "./dist/index.js", ...more });
    expectAdded({ [file]: text }, manifest());
    const { edited } = plan({ [file]: text.replace(/«[^»]*»/g, ""), ...manifest({ private: true }) });
    expect(edited[file]).toContain("typewarden/");
    expect(edited[file]).not.toContain("production");
  });

  test("Next.js, for the bundler that it uses", () => {
    const rules = '{ "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders: ["typewarden/loader"] } }';
    expectAdded(
      {
        "next.config.ts": `const config = { a: 1«, turbopack: { rules: ${rules} }» };\nexport default withMore(config, {});`,
      },
      scripts({ dev: "next dev" }, { dependencies: { next: "16.1.0" } }),
    );
    expectAdded(
      {
        "next.config.mjs": `${importing("webpack")}export default {\n  webpack(it) {«\n    it.plugins.push(typewarden());»\n    return it;\n  },\n};`,
      },
      scripts({ dev: "next dev" }, { dependencies: { next: "^15.0.0" } }),
    );
  });

  test("Jest, ahead of other patterns or in place of a plain compiler", () => {
    const line = '"\\\\.[cm]?[jt]sx?$": "typewarden/jest"';
    expectAdded({ "jest.config.js": `module.exports = { transform: { «${line}, »...preset } };` });
    expectAdded({ "jest.config.json": `{ "preset": "ts-jest"«, "transform": { ${line} }» }` });
    const { edited } = plan({ "package.json": { jest: { transform: { ts$: "ts-jest", css$: "./css.js" } } } });
    expect(JSON.parse(edited["package.json"]).jest.transform).toEqual({ ts$: "typewarden/jest", css$: "./css.js" });
    for (const jest of [{ preset: "jest-expo" }, { transform: { ts$: ["ts-jest", { tsconfig: "a.json" }] } }]) {
      expect(plan({ "package.json": { jest } })).toMatchObject({ edited: {}, reasons: [expect.any(String)] });
    }
  });

  test("Babel, where nothing else compiles the code", () => {
    expectAdded({ ".babelrc": '{\n  // why\n  "presets": []«,\n  "plugins": ["typewarden/babel"]»\n}\n' });
    expect(Object.keys(plan({ ".babelrc": {}, "vite.config.js": "export default {}" }).edited)).toEqual([
      "vite.config.js",
    ]);
  });

  test.each([
    '«preload = ["typewarden/bun"]\n\n[test]\npreload = ["typewarden/bun"]\n»',
    '«preload = ["typewarden/bun"]\r\n\r\n»[test] # why«\r\npreload = ["typewarden/bun"]»\r\ncoverage = true\r\n',
    'preload = «["typewarden/bun", »"./a.ts"«]»\n[test]\npreload = [\n  «"typewarden/bun",\n  »"./b.ts",\n]\n[install]\n',
  ])("Bun, in %j", (text) => expectAdded({ "bunfig.toml": text }, scripts({ test: "bun test" })));

  test("Node, in the scripts for development and tests alone", () => {
    const register = "«--import typewarden/register »";
    expectAdded({
      "package.json": JSON.stringify({
        scripts: {
          dev: `cross-env A=1 tsx ${register}src/main.ts`,
          test: `eslint . && node ${register}--test`,
          "test:debug": "node --inspect node_modules/.bin/x",
          watch: "ts-node «-r typewarden/register »src/main.ts",
          start: "node src/main.ts",
        },
      }),
    });
  });

  test("Node's watcher in the place of tsx's, unless an option would be lost", () => {
    const dev = "node --watch --import tsx --import typewarden/register --watch-preserve-output src/main.ts";
    const { edited } = plan(scripts({ dev: "tsx watch --clear-screen=false src/main.ts" }));
    expect(JSON.parse(edited["package.json"]).scripts).toEqual({ dev });
    expect(plan(scripts({ dev: "tsx watch --include views src/main.ts" })).edited).toEqual({});
  });

  test("Nest and tsc, in a new script beside the one that is shipped", () => {
    const added = (files) => JSON.parse(plan(files).edited["package.json"]).scripts;
    expect(added(scripts({ build: "tsc -p lib.json", dev: "node --watch dist/main.js" }))).toEqual({
      build: "tsc -p lib.json",
      dev: "node --watch dist/main.js",
      "dev:guarded": "typewarden tsc -p lib.json --watch",
    });
    const nest = { "nest-cli.json": { sourceRoot: "app" }, "app/main.ts": "" };
    expect(added({ ...nest, ...scripts({}, { dependencies: { "@nestjs/core": "11" } }) })).toEqual({
      "start:guarded": "node --watch --import typewarden/register app/main.ts",
    });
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
      "jest.config.js": "module.exports = make();",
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
    "vitest.config.js": "export default make();\n",
  };
  const [agreed, declined] = [createProject(files), createProject(files)];

  test("shows the changes, asks, and ends with what to run", async () => {
    const { code, stdout } = await agreed.typewarden(["init"], { input: "y\n" });
    expect(stdout).toMatch(/Found Vite and Vitest[^]*\+ import typewarden[^]*\[y\/N\][^]*Changed 2 files/);
    expect(stdout).toMatch(
      /vitest\.config\.js was left as it is.*\n.*"typewarden\/vite";\n {2}plugins: \[typewarden\(\)\]/,
    );
    expect(stdout).toMatch(
      /Next:\n {2}pnpm add -D typewarden .*\n {2}pnpm run dev .*\n {2}pnpm exec typewarden check .*\n$/,
    );
    expect(agreed.read("package.json")).toBe(files["package.json"].replace('"throw"', '"throw", "baseline": true'));
    expect(code).toBe(0);
    expect((await agreed.typewarden(["init"])).stdout).toContain("Nothing to change.");
  });

  test("changes nothing without a yes", async () => {
    expect((await declined.typewarden(["init"], { input: "\n" })).code).toBe(0);
    expect(await declined.typewarden(["init"])).toMatchObject({ code: 2, stderr: expect.stringContaining("--yes") });
    for (const [file, text] of Object.entries(files)) expect(declined.read(file)).toBe(text);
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
