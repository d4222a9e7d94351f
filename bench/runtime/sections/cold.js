import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { packageNames } from "../../../corpus/harness/packages.js";
import { geometricMean, ratio } from "../measure.js";
import { formatTime, printSection, target } from "../output.js";
import { workloadBuilds } from "../workloads.js";

const RUN_NS = 500e6;
const ROUNDS = 9;

const script = fileURLToPath(new URL("../cold-run.js", import.meta.url));

/** From the start of a process to its end. */
function nanoseconds(pkg, folder, count) {
  const start = process.hrtime.bigint();
  execFileSync(process.execPath, [script, pkg.folder, folder, count]);
  return Number(process.hrtime.bigint() - start);
}

const rows = [["Workload", "Runs", "Unguarded", "Default"]];
const ofCorpus = [];
for await (const { pkg, folders } of workloadBuilds(["default"])) {
  let count = 1;
  while (nanoseconds(pkg, folders.unguarded, count) < RUN_NS) count = Math.ceil(count * 1.3);
  const times = { unguarded: [], default: [] };
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, list] of Object.entries(times)) list.push(nanoseconds(pkg, folders[name], count));
  const overUnguarded = ratio(times.default, times.unguarded);
  if (packageNames.includes(pkg.name)) ofCorpus.push(overUnguarded);
  rows.push([pkg.npm, count, formatTime(times.unguarded), overUnguarded.toFixed(2)]);
}
printSection("Workloads from a cold process, over unguarded", rows, [
  target("The corpus, the geometric mean", geometricMean(ofCorpus), 1.6),
  target("The corpus, the worst package", Math.max(...ofCorpus), 2.5),
]);
