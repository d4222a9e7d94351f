import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";
import { isIncluded } from "../src/config/globs.ts";

const folder = "/home/app (copy) [1]";
const globsOf = (globs) => globs && { globs: [globs].flat(), folder };

test.each([
  [{ exclude: ["legacy/**", "!legacy/keep.js"] }, ["src/a.js", "legacy/keep.js"], ["legacy/a.js"]],
  [{ exclude: "!legacy/keep.js" }, ["src/a.js", "legacy/keep.js"], []],
  [{ include: ["src/**", "!**/*.test.js"] }, ["src/a.js"], ["src/a.test.js", "lib/a.js"]],
  [{ include: ["!**/*.test.js", "src"] }, ["src/a.js"], ["src/a.test.js", "lib/a.js"]],
  [{ include: "!src/old" }, ["src/a.js", "../lib/a.js"], ["src/old/a.js", "node_modules/dep/a.js"]],
  [{ include: ["src", "!src/old", "src/old/keep.js"] }, ["src/a.js", "src/old/keep.js"], ["src/old/a.js"]],
  [{ include: "!(old)/*.js" }, ["src/a.js"], ["old/a.js"]],
  [{ include: "app/(shop)" }, ["app/(shop)/a.js"], ["app/a.js", "app/(shop)s/a.js"]],
  [{ exclude: "**/(shop)/[id]/*.{js,ts}" }, ["app/(shop)/a.js"], ["app/(shop)/[id]/a.ts"]],
  [{ include: "app/\\[id\\]/*.js" }, ["app/[id]/a.js"], ["app/i/a.js"]],
  [{ include: "src/*.(js|ts)" }, ["src/a.ts"], ["src/a.jsx"]],
  [{ include: `${folder}/src` }, ["src/a.js"], ["lib/a.js"]],
  [{ include: ["src\\**\\*.js", ".\\app\\(shop)\\"] }, ["src/a/b.js", "app/(shop)/a.ts"], ["src/a.ts"]],
  [{ include: "./" }, ["a.js", "src/a.js"], ["../a.js", "node_modules/dep/a.js"]],
  [{ include: [".", "../common/*.js"] }, ["a.js", "../common/a.js"], ["../a.js"]],
  [{ include: [] }, [], ["a.js"]],
])("%j takes %j and leaves %j", ({ include, exclude }, taken, left) => {
  const isTaken = (file) => isIncluded(join(folder, file), folder, globsOf(include), globsOf(exclude));
  expect([...taken, ...left].filter(isTaken)).toEqual(taken);
});

test("a glob of `include` that matches no file is warned of once, and not in production", () => {
  const include = ["source", "lib/**/*.js", "src", "!none"];
  const project = createProject({
    "package.json": { typewarden: { include } },
    "lib/deep/a.js": "",
    "src/a.js": "",
    "main.js": `import "./src/a.js";`,
  });
  const warningsIn = (NODE_ENV) =>
    spawnSync(process.execPath, ["--import", "typewarden/register", "main.js"], {
      cwd: project.folder,
      env: { ...process.env, NODE_ENV },
      encoding: "utf8",
    }).stderr.match(/.*matches no file/g);
  expect(warningsIn("development")).toEqual(['typewarden: "source" in "include" matches no file']);
  expect(warningsIn("production")).toBeNull();
});
