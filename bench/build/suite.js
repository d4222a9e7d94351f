// A node:test suite in TypeScript under `typewarden check` with `register`, over the same suite compiled beforehand.
import { execFileSync } from "node:child_process";
import { repository } from "../../corpus/harness/paths.js";
import { generateProject } from "./generate.js";
import { compareInRounds } from "./rounds.js";

const TEST_FILES = 8;

const { folder, sources } = generateProject("suite", TEST_FILES, { typescript: repository, "@types/node": repository });
const tests = sources.filter((file) => file.endsWith(".spec.ts"));

/** Throws if a test fails, and under `check` also if a guard finds something or none runs. */
function timeNode(...args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  return performance.now() - start;
}

const registered = ["--import", "typewarden/register", "--test", ...tests];
const check = ["node_modules/typewarden/dist/tools/cli.cjs", "check", "--", process.execPath, ...registered];
const built = tests.map((file) => `built/${file.replace(/\.ts$/, ".js")}`);
const idleHooks = `data:text/javascript,import { register } from "node:module"; register("data:text/javascript,");`;

timeNode("node_modules/typescript/bin/tsc");
timeNode(...check);
await compareInRounds(`A node:test suite: ${sources.length} files, ${tests.length} of them tests`, [
  { name: "unguarded, compiled beforehand", time: () => timeNode("--test", ...built) },
  {
    name: "the same with import hooks that do nothing",
    time: () => timeNode("--import", idleHooks, "--test", ...built),
  },
  { name: "under check with register, warm", limit: 2.5, time: () => timeNode(...check) },
]);
