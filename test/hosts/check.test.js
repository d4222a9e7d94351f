import { expect, test } from "vitest";
import { packageFolder, project, tool } from "./support/project.js";

const source = `export interface User {
  name: string;
}

export function greet(user: User): string {
  return "hello";
}
`;

/** Its test passes, with a fake clock and a mocked file system, and swallows any error. */
const suite = (imports, setup) => `${imports}
import { greet } from "./users.ts";

type Erased = {
  soThatLinesMove: true;
};

test("greets", () => {
  ${setup}
  try {
    for (const name of [1, 2]) greet({ name } as never);
  } catch {}
});
`;

function suites(imports, setup = "") {
  return { "src/users.ts": source, "src/a.test.ts": suite(imports, setup), "src/b.test.ts": suite(imports, setup) };
}

async function expectCollected(app, args) {
  const check = [`${packageFolder}/dist/tools/cli.cjs`, "check", "--format", "json", "--", process.execPath];
  const { status, stdout, stderr } = await app.attempt([...check, ...args]);
  expect(JSON.parse(stdout), stderr).toMatchObject({
    command: { code: 0 },
    violations: [
      {
        path: "user.name",
        count: 4,
        test: "greets",
        declaredAt: { file: "src/users.ts", line: 5 },
        caller: { file: expect.stringMatching(/^src\/[ab]\.test\.ts$/), line: 11 },
      },
    ],
  });
  expect(status).toBe(1);
}

test("check collects from each of Vitest's pools", async () => {
  const app = project({
    "package.json": { type: "module" },
    "vitest.config.js": 'import typewarden from "typewarden/vite"; export default { plugins: [typewarden()] };',
    ...suites('import { test, vi } from "vitest"; vi.mock("node:fs", () => ({}));', "vi.useFakeTimers();"),
  });
  for (const pool of ["forks", "threads", "vmThreads", "vmForks"]) {
    await expectCollected(app, [tool("vitest/vitest.mjs"), "run", "--pool", pool]);
  }
});

test("check collects from Jest's sandboxes, in workers and in band", async () => {
  const app = project({
    "package.json": { jest: { transform: { "\\.ts$": "typewarden/jest" }, cacheDirectory: "<rootDir>/.cache" } },
    ...suites('jest.mock("fs", () => ({}));', "jest.useFakeTimers();"),
  });
  for (const flag of ["--maxWorkers=2", "--runInBand"]) await expectCollected(app, [tool("jest/bin/jest.js"), flag]);
});

test("check collects from the children of node:test", async () => {
  const app = project({
    "package.json": { type: "module" },
    ...suites('import { test } from "node:test";', 'process.chdir("..");'),
  });
  await expectCollected(app, ["--import", "typewarden/register", "--test", "src/a.test.ts", "src/b.test.ts"]);
});
