// A project that has a compiler keeps it, with its meaning and its type errors.
import { expect, test } from "vitest";
import { project, tool } from "./support/project.js";
import { commonjsApp, expected } from "./support/compiled.js";

const tsNode = [tool("ts-node/dist/bin.js"), "-r", "typewarden/register"];

test("ts-node compiles the guarded source, and checks the written one", async () => {
  const app = project(commonjsApp);
  expect((await app.run([...tsNode, "src/main.ts"])).output).toBe(`${expected}\n`);

  app.write({ "src/price.ts": `${commonjsApp["src/price.ts"]}\nexport const wrong: string = price(1);` });
  const { status, stderr } = await app.attempt([...tsNode, "src/main.ts"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/price\.ts\(8,14\): error TS2322/);
});

test("tsx compiles the guarded source", async () => {
  const app = project({
    "main.ts": `
      const twice = (n: number) => n * 2;
      console.log(String(() => { const inner = () => {}; return inner; }).includes("__name"));
      twice(JSON.parse('"2"'));`,
  });
  const { stdout, stderr } = await app.attempt([
    tool("tsx/dist/cli.mjs"),
    "--import",
    "typewarden/register",
    "main.ts",
  ]);
  expect(stdout).toBe("true\n");
  expect(stderr).toMatch(/n: expected number[^]*main\.ts:2:\d+\)\n.*main\.ts:4:7/);
});

test("ts-jest compiles the guarded source, and checks the written one", async () => {
  const jest = {
    preset: "ts-jest",
    cacheDirectory: "<rootDir>/.cache",
    transform: { "\\.[cm]?[jt]sx?$": "typewarden/jest" },
  };
  const app = project({
    ...commonjsApp,
    "package.json": { ...commonjsApp["package.json"], jest },
    "sloppy.test.js": `test("is sloppy", () => expect(function () { return this; }()).toBe(globalThis));`,
    "src/report.test.ts": `
      import { jest, test, expect } from "@jest/globals";
      import { report } from "./report";
      import { name } from "./name";
      const mocked = () => "mock";
      jest.mock("./name", () => ({ name: () => mocked() }));
      const call = (read: () => string): string => read();
      test("reports", () => expect([call(name), report()]).toEqual(["mock", ${JSON.stringify(expected)}]));`,
    "src/name.ts": `export const name = () => "real";`,
    "src/wrong.test.ts": `export const half = (n: number): string => n / 2;`,
  });
  const { stderr } = await app.attempt([tool("jest/bin/jest.js"), "--runInBand"]);
  expect(stderr).toMatch(/wrong\.test\.ts.*1.*44.*TS2322/);
  expect(stderr).toContain("Test Suites: 1 failed, 2 passed");
});
