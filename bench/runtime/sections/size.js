import { join } from "node:path";
import { bundle } from "../../../corpus/harness/bundle.js";
import { corpusBuilds } from "../corpus-builds.js";
import { printSection, target } from "../output.js";

/** The package's own code, without its dependencies or the runtime. */
async function minifiedSize(pkg, folder) {
  const { outputFiles } = await bundle(join(folder, pkg.entry), { minify: true, write: false });
  return outputFiles[0].contents.length;
}

const kilobytes = (bytes) => `${Math.round(bytes / 1000)} kB`;
const rows = [["Package", "Unguarded", "Default options", "Ratio", '`getters: "read"`', "Ratio"]];
let worst = 0;
for await (const { pkg, folders } of corpusBuilds()) {
  const [unguarded, ...guarded] = await Promise.all(Object.values(folders).map((folder) => minifiedSize(pkg, folder)));
  worst = Math.max(worst, guarded[0] / unguarded);
  rows.push([
    pkg.npm,
    kilobytes(unguarded),
    ...guarded.flatMap((size) => [kilobytes(size), (size / unguarded).toFixed(2)]),
  ]);
}
printSection("Minified size", rows, [target("Default options, the worst package", worst, 2.5)]);
