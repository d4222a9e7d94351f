import { appendFileSync, cpSync } from "node:fs";
import { expect, test } from "vitest";
import { packageFolder, project, tool } from "./support/project.js";
import { idType, library, quiet } from "./support/sample.js";

const jest = [tool("jest/bin/jest.js"), "--runInBand"];
const transform = { "\\.[cm]?[jt]sx?$": "typewarden/jest" };
const manifest = (config) => ({
  "package.json": { ...quiet, jest: { transform, cacheDirectory: "<rootDir>/.cache", ...config } },
});

const files = {
  ...library,
  ...manifest(),
  "src/accepted.test.ts": `
    import { accepted } from "./accepted";
    import { fail, greet } from "./greet";

    test("prints", () => void process.stdout.write(JSON.stringify(accepted)));
    test("maps stacks", () => {
      const topFrame = (call: Function) => { try { call(); } catch (error: any) { return error.stack.split("    at ")[1]; } };
      expect(topFrame(() => fail("on purpose"))).toContain("greet.ts:8:");
      if (accepted.length < 3) expect(topFrame(greet)).toContain("greet.ts:3:");
    });`,
};

const babelConfig = (plugins) => ({
  "babel.config.json": {
    plugins,
    presets: ["@babel/preset-typescript", ["@babel/preset-env", { targets: { node: "current" } }]],
  },
});

test.each([
  ["no Babel config", {}],
  ["the project's Babel config", babelConfig([])],
])("with %s, Jest's cache follows types and TYPEWARDEN", async (_, config) => {
  const app = project({ ...files, ...config });
  expect((await app.run(jest)).stdout).toBe("[1]");
  app.write(idType("string"));
  expect((await app.run(jest)).stdout).toBe('["a"]');
  expect((await app.run(jest, { env: { TYPEWARDEN: "off" } })).stdout).toBe('[1,"a",null]');
});

test.each([
  ["leaves imports", ["@babel/preset-typescript", ["@babel/preset-env", { modules: false }]]],
  ["leaves types", ["@babel/preset-env"]],
])("TypeScript is compiled without a Babel config that %s", async (_, presets) => {
  const app = project({ ...files, "babel.config.json": { presets } });
  expect((await app.run(jest)).stdout).toBe("[1]");
});

test("the plugin's options in the project's Babel config hold", async () => {
  const app = project({ ...files, ...babelConfig([["typewarden/babel", { exclude: "src/greet.ts" }]]) });
  expect((await app.run(jest)).stdout).toBe('[1,"a",null]');
});

test("with the Babel plugin alone, babel-jest's cache follows types", async () => {
  const app = project({ ...files, ...manifest({ transform: undefined }), ...babelConfig(["typewarden/babel"]) });
  expect((await app.run(jest)).stdout).toBe("[1]");
  app.write(idType("string"));
  expect((await app.run(jest)).stdout).toBe('["a"]');
});

test("withGuards hands files on to the config's own transformer, and has Jest follow `import type`", async () => {
  const app = project({
    ...files,
    "package.json": quiet,
    "jest.config.js": `module.exports = require("typewarden/jest").withGuards(async () => ({ cacheDirectory: "<rootDir>/.cache", transform: { "ts$": "@swc/jest" } }));`,
  });
  expect((await app.run([...jest, "--findRelatedTests", "src/id.ts"])).stdout).toBe("[1]");
});

test("ES modules are guarded", async () => {
  const app = project({
    ...files,
    ...manifest({ extensionsToTreatAsEsm: [".ts"] }),
    "src/esm.test.ts": `test("is ESM", () => expect(import.meta.url).toMatch(/^file:/));`,
  });
  expect((await app.run(["--experimental-vm-modules", ...jest])).stdout).toBe("[1]");
});

test("automock leaves the runtime alone", async () => {
  const app = project({
    ...manifest({ automock: true }),
    "double.ts": `export const double = (n: number) => n * 2;`,
    "double.test.js": `
      jest.unmock("./double");
      const { double } = require("./double");
      test("passes", () => expect(double(1)).toBe(2));
      test("refuses", () => expect(() => double("1")).toThrow("n: expected number"));`,
  });
  expect((await app.run(jest)).stderr).toContain("2 passed");
});

test("another build of the same version does not get the cached output of the last", async () => {
  const app = project({
    ...manifest(),
    "one.ts": "export const one = 1;",
    "key.js": `
      const transformer = require("typewarden/jest").createTransformer();
      const config = { rootDir: __dirname, cwd: __dirname };
      console.log(transformer.getCacheKey("export const one = 1;", __dirname + "/one.ts", { config, configString: "" }));`,
  });
  cpSync(packageFolder, app.path("node_modules/typewarden"), { recursive: true });
  const key = async () => (await app.run(["key.js"])).stdout;
  const before = await key();
  expect(await key()).toBe(before);
  appendFileSync(app.path("node_modules/typewarden/dist/tools/jest.cjs"), "\n// patched");
  expect(await key()).not.toBe(before);
});

test("a global setup, which runs outside the sandbox, is guarded too", async () => {
  const app = project({
    ...manifest({ globalSetup: "./setup.ts" }),
    "setup.ts": `
      const double = (n: number) => n * 2;
      export default () => {
        try { double("1" as any); } catch (error) { process.env.REFUSED = String(error); }
      };`,
    "setup.test.js": `test("refused", () => expect(process.env.REFUSED).toContain("n: expected number"));`,
  });
  expect((await app.run(jest)).stderr).toContain("1 passed");
});

test("mocks are hoisted, exports can be spied on, and JSX is compiled", async () => {
  const app = project({
    ...manifest(),
    "clock.ts": `export const now = (): number => Date.now();`,
    "size.ts": `export function size(text: string): number { return text.length; }`,
    "old.ts": `import path = require("node:path");\nexport = path.sep;`,
    "all.test.tsx": `
      import { jest } from "@jest/globals";
      import { now } from "./clock";
      import * as sizes from "./size";
      import sep from "./old";

      jest.mock("./clock", () => ({ now: (zone?: string): number => 7 }));

      test("works", async () => {
        expect(now()).toBe(7);
        expect(() => sizes.size(JSON.parse("1"))).toThrow("text: expected string");
        jest.spyOn(sizes, "size").mockReturnValue(-1);
        expect((await import("./size")).size("")).toBe(-1);
        expect((<p>{sep}</p>).props.children).toHaveLength(1);
      });`,
  });
  expect((await app.run(jest)).stderr).toContain("1 passed");
});

test.each([
  ["no Babel config", {}],
  ["the project's Babel config", babelConfig([])],
])("with %s, coverage does not count guards", async (_, config) => {
  const app = project({ ...files, ...config });
  const coverage = async (TYPEWARDEN) => {
    await app.run([...jest, "--coverage", "--coverageReporters=json"], { env: { TYPEWARDEN } });
    const { statementMap, fnMap, branchMap } = JSON.parse(app.read("coverage/coverage-final.json"))[
      app.path("src/greet.ts")
    ];
    return { statementMap, fnMap, branchMap };
  };
  const guarded = await coverage("on");
  expect(Object.values(guarded.statementMap).map(({ start }) => start.line)).toEqual([4, 8]);
  expect(guarded).toEqual(await coverage("off"));
});
