// The corpus packages, and the two applications in bench/workloads, built as the corpus is.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildGuarded, buildUnguarded, installRuntime } from "../../corpus/harness/build.js";
import { execute } from "../../corpus/harness/execute.js";
import { loadPackage, loadWorkload, packageNames } from "../../corpus/harness/packages.js";
import { sink } from "./measure.js";
import { chosenNames } from "./output.js";

const applications = fileURLToPath(new URL("../workloads", import.meta.url));

export const variants = {
  default: { title: "Default", getters: "skip", mode: "adaptive" },
  bounded: { title: '`mode: "bounded"`', getters: "skip", mode: "bounded" },
  read: { title: 'Bounded, `getters: "read"`', getters: "read", mode: "bounded" },
};

/** The chosen workloads, each with the folders of its builds. A build is reused until the plugin changes. */
export async function* workloadBuilds(wanted, names = [...packageNames, ...readdirSync(applications)]) {
  for (const name of chosenNames(names)) {
    const pkg = await loadPackage(packageNames.includes(name) ? name : join(applications, name));
    installRuntime(pkg.scratch);
    const folders = { unguarded: (await buildUnguarded(pkg)).folder };
    for (const variant of wanted) {
      const { getters, mode } = variants[variant];
      const { folder, crashes } = await buildGuarded(pkg, { getters, mode, engine: "ts-morph" });
      if (crashes.length > 0) throw new Error(`The plugin threw on ${crashes[0]}`);
      if (!execute("wrongCall", pkg, folder).violations.some(({ path }) => path === pkg.wrongCall.path))
        throw new Error(`The ${variant} build of ${pkg.npm} accepts a wrong call.`);
      folders[variant] = folder;
    }
    yield { pkg, folders };
  }
}

/** A workload's true violations are part of its time: each is found and counted. */
export function countViolations() {
  const tally = { violations: 0 };
  const repeat = (times) => void (tally.violations += times);
  const found = (_, times) => ({ repeat, id: repeat(times) });
  process[Symbol.for("typewarden.observer")] = { mode: "adaptive", loaded() {}, ran() {}, gaveUp() {}, found };
  return tally;
}

/** A function that runs a workload a number of times. */
export async function loopOf(pkg, folder) {
  const scenarios = Object.values((await loadWorkload(pkg, folder)).scenarios);
  return async (count) => {
    for (let done = 0; done < count; done++) for (const run of scenarios) if (await run()) sink.total++;
  };
}
