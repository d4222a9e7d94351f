import { expect, test } from "vitest";
import { createProject } from "./project.js";

const HEAVY = /@babel|ts-morph|typescript|remapping|shared-(checker|guards)/;

test("with a warm cache, a program runs without Babel or a checker, and still follows its types", async () => {
  const project = createProject({
    "package.json": "{}",
    "tsconfig.json": '{ "compilerOptions": { "strict": true, "lib": ["es5"], "types": [] } }',
    "id.ts": "export type Id = string; export enum Kind { User }",
    "index.ts": 'export { Id, Kind } from "./id";',
    "plain.js": "exports.seven = 7;",
    "app.ts": `import { Id, Kind } from "./index";
import { seven } from "./plain.js";
const find = (id: Id) => Kind[0] + id;
console.log(find(JSON.parse(String(seven))));`,
    // Node runs this on the thread of its hooks too, which is ended without notice.
    "spy.cjs": `const { _compile } = module.constructor.prototype;
module.constructor.prototype._compile = function (code, file, ...rest) {
  require("node:fs").appendFileSync("loaded.txt", file + "\\n");
  return _compile.call(this, code, file, ...rest);
};
const threads = require("node:worker_threads");
threads.Worker = class extends threads.Worker {
  constructor(file, options) {
    require("node:fs").appendFileSync("loaded.txt", file + "\\n");
    super(file, options);
  }
};`,
  });
  async function run() {
    project.write({ "loaded.txt": "" });
    const command = ["node", "--require", "./spy.cjs", "--import", "typewarden/register", "app.ts"];
    const { violations, stderr } = await project.report(command);
    const heavy = project
      .read("loaded.txt")
      .split("\n")
      .filter((file) => HEAVY.test(file));
    return { violations, stderr, heavy };
  }

  const cold = await run();
  expect(cold.violations).toMatchObject([{ expected: "Id" }]);
  expect(cold.heavy.join()).toMatch(/@babel.core.*ts-morph/);
  expect(await run()).toEqual({ ...cold, heavy: [] });
  project.write({ "id.ts": "export type Id = number; export enum Kind { User }" });
  expect(await run()).toMatchObject({ violations: [], stderr: expect.stringMatching(/^User7\n.*no violations/s) });
});
