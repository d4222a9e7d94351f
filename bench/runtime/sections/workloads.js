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
  // A slow variant would make a long pause for the others, after which guards start afresh. So each has a race of its own.
  const races = [];
  for (const name of Object.keys(variants)) {
    // The engine takes seconds to optimise a large program anew once its guards rest.
    const lengths = name === "default" ? { rounds: 31, warmMs: 6000 } : { rounds: 5, warmMs: 2000 };
    races.push(await race({ unguarded: loops.unguarded, guarded: loops[name] }, { ...lengths, sliceMs: 100 }));
  }
  tally.violations = 0;
  await loops.bounded(1);
  const [times] = races;
  const ratios = races.map(({ guarded, unguarded }) => ratio(guarded, unguarded));
  if (packageNames.includes(pkg.name)) ofCorpus.push(ratios[0]);
  rows.push([pkg.npm, formatTime(times.unguarded), ...ratios.map((each) => each.toFixed(2)), tally.violations]);
}
printSection("Workloads in the steady state, over unguarded", rows, [
  target("The corpus by default, the geometric mean", geometricMean(ofCorpus), 1.4),
  target("The corpus by default, the worst package", Math.max(...ofCorpus), 2),
]);
