import { packageNames } from "../../../corpus/harness/packages.js";
import { geometricMean, race, ratio } from "../measure.js";
import { formatTime, printSection, target } from "../output.js";
import { countViolations, loopOf, variants, workloadBuilds } from "../workloads.js";

const tally = countViolations();
const rows = [["Workload", "Unguarded", ...Object.values(variants).map(({ title }) => title), "Violations in a run"]];
const ofCorpus = [];
for await (const { pkg, folders } of workloadBuilds(Object.keys(variants))) {
  const loops = {};
  for (const [name, folder] of Object.entries(folders)) loops[name] = await loopOf(pkg, folder);
  const times = await race(loops, { rounds: 15, warmMs: 2000, sliceMs: 100 });
  tally.violations = 0;
  await loops.bounded(1);
  const ratios = Object.keys(variants).map((name) => ratio(times[name], times.unguarded));
  if (packageNames.includes(pkg.name)) ofCorpus.push(ratios[0]);
  rows.push([pkg.npm, formatTime(times.unguarded), ...ratios.map((each) => each.toFixed(2)), tally.violations]);
}
printSection("Workloads in the steady state, over unguarded", rows, [
  target("The corpus by default, the geometric mean", geometricMean(ofCorpus), 1.3),
  target("The corpus by default, the worst package", Math.max(...ofCorpus), 2),
]);
