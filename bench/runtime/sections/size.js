import { join } from "node:path";
import { bundle } from "../../../corpus/harness/bundle.js";
import { packageNames } from "../../../corpus/harness/packages.js";
import { geometricMean } from "../measure.js";
import { printSection, target } from "../output.js";
import { workloadBuilds } from "../workloads.js";

/** The package's own code, without its dependencies or the runtime. */
async function minifiedSize(pkg, folder) {
  const { outputFiles } = await bundle(join(folder, pkg.entry), { minify: true, write: false });
  return outputFiles[0].contents.length;
}

const kilobytes = (bytes) => `${Math.round(bytes / 1000)} kB`;
const rows = [["Package", "Unguarded", "Default", "Ratio"]];
const ratios = [];
for await (const { pkg, folders } of workloadBuilds(["default"], packageNames)) {
  const [unguarded, guarded] = await Promise.all(Object.values(folders).map((folder) => minifiedSize(pkg, folder)));
  ratios.push(guarded / unguarded);
  rows.push([pkg.npm, kilobytes(unguarded), kilobytes(guarded), ratios.at(-1).toFixed(2)]);
}
printSection("Minified size", rows, [
  target("The geometric mean", geometricMean(ratios), 2.5),
  target("The worst package", Math.max(...ratios), 5),
]);
