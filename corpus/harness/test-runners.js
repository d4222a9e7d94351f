// Each runner gives the outcome of every test, by a name that is the same in every build.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { corpusFolder } from "./paths.js";
import { createRandom } from "./random.js";

/** Runs the files `test-*.js` of a folder. */
export async function runMocha(folder) {
  const { default: Mocha } = await import("mocha");
  // A fuzz test must try the same values in every build, and its own time limit would only measure the machine.
  const { below } = createRandom(1);
  Math.random = () => below(2 ** 31) / 2 ** 31;
  const { timeout } = Mocha.Runnable.prototype;
  Mocha.Runnable.prototype.timeout = function (...limit) {
    return timeout.apply(this, limit.length > 0 ? [0] : []);
  };
  const mocha = new Mocha({ reporter: class {} });
  for (const file of readdirSync(folder).sort()) if (/^test-.*\.js$/.test(file)) mocha.addFile(join(folder, file));
  await mocha.loadFilesAsync();
  const outcomes = {};
  await new Promise((resolve) => {
    const runner = mocha.run(resolve);
    runner.on("pass", (test) => record(outcomes, test.fullTitle(), "passed"));
    runner.on("fail", (test, error) => record(outcomes, test.fullTitle(), failure(error)));
  });
  return outcomes;
}

/** The tests of `root` run on the modules of `build`. Those that read the sources from disk find them as written. */
export async function runVitest(root, build, options) {
  const { startVitest } = await import("vitest/node");
  const setupFiles = [join(corpusFolder, "harness/observer.js")];
  const fixed = { root, config: false, watch: false, isolate: true, silent: true, reporters: [{}], setupFiles };
  const load = (id) =>
    id.startsWith(`${root}/src/`) ? readFileSync(join(build, relative(root, id)), "utf8") : undefined;
  const vite = { plugins: [{ name: "built-sources", enforce: "pre", load }] };
  const vitest = await startVitest("test", [], { ...fixed, testTimeout: 120_000, maxWorkers: 2, ...options }, vite);
  const outcomes = {};
  for (const module of vitest.state.getTestModules()) {
    const file = relative(root, module.moduleId);
    for (const error of module.errors()) record(outcomes, file, failure(error));
    for (const test of module.children.allTests()) {
      const { state, errors } = test.result();
      record(outcomes, `${file} > ${test.fullName}`, state === "failed" ? failure(errors[0]) : state);
    }
  }
  await vitest.close();
  // Vitest sets the exit code for a failed test, which is a result here and no failure of the run.
  process.exitCode = 0;
  return outcomes;
}

function failure(error) {
  return `failed: ${String(error.message).split("\n")[0]}`;
}

function record(outcomes, title, outcome) {
  let name = title;
  for (let repeat = 2; Object.hasOwn(outcomes, name); repeat++) name = `${title} (${repeat})`;
  outcomes[name] = outcome;
}
