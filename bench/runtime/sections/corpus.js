import { execute } from "../../../corpus/harness/execute.js";
import { loadWorkload } from "../../../corpus/harness/packages.js";
import { corpusBuilds } from "../corpus-builds.js";
import { geometricMean, race, ratio, sink } from "../measure.js";
import { formatTime, printSection, target } from "../output.js";

// A workload's true violations are part of its time: each is found and explained, and then dropped here.
let violations = 0;
process[Symbol.for("typewarden.observer")] = { loaded() {}, report: () => void violations++ };

async function loopOf(pkg, folder) {
  const scenarios = Object.values((await loadWorkload(pkg, folder)).scenarios);
  return async (count) => {
    for (let done = 0; done < count; done++) for (const run of scenarios) if (await run()) sink.total++;
  };
}

const rows = [
  ["Package", "Unguarded", "Default options", "Ratio", '`getters: "read"`', "Ratio", "Violations in a run"],
];
const ratios = { default: [], read: [] };
for await (const { pkg, folders } of corpusBuilds()) {
  const loops = {};
  for (const [name, folder] of Object.entries(folders)) {
    const caught = execute("wrongCall", pkg, folder).violations.some(({ path }) => path === pkg.wrongCall.path);
    if (!caught && name !== "unguarded") throw new Error(`The ${name} build of ${pkg.npm} accepts a wrong call.`);
    loops[name] = await loopOf(pkg, folder);
  }
  const times = await race(loops, { rounds: 11, warmMs: 1500, sliceMs: 20 });
  violations = 0;
  await loops.default(1);
  const cells = ["default", "read"].flatMap((name) => {
    ratios[name].push(ratio(times[name], times.unguarded));
    return [formatTime(times[name]), ratios[name].at(-1).toFixed(2)];
  });
  rows.push([pkg.npm, formatTime(times.unguarded), ...cells, violations]);
}
printSection("Corpus workloads", rows, [
  target("Default options, the geometric mean", geometricMean(ratios.default), 2),
  target("Default options, the worst package", Math.max(...ratios.default), 4),
  target('`getters: "read"`, the geometric mean', geometricMean(ratios.read), 1.3),
]);
