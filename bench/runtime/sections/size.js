import { join } from "node:path";
import { bundle } from "../../../corpus/harness/bundle.js";
import { packageNames } from "../../../corpus/harness/packages.js";
import { geometricMean } from "../measure.js";
import { printSection, target } from "../output.js";
import { workloadBuilds } from "../workloads.js";

/** The package's own code, without its dependencies. The runtime is in the bundle, as in an application's, and is not counted. */
async function minifiedSize(pkg, folder) {
  const options = { minify: true, write: false, metafile: true };
  const { metafile } = await bundle(join(folder, pkg.entry), options, (path) => path !== "typewarden/runtime");
  const [{ bytes, inputs }] = Object.values(metafile.outputs);
  const ofRuntime = Object.entries(inputs).filter(([file]) => file.includes("node_modules/typewarden/"));
  return ofRuntime.reduce((rest, [, { bytesInOutput }]) => rest - bytesInOutput, bytes);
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
  target("The worst package", Math.max(...ratios), 4),
]);
