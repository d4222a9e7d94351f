// What guards add to a minified bundle, without the runtime.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { repository } from "../../corpus/harness/paths.js";
import { printSection, target } from "../runtime/output.js";
import { applications } from "./applications.js";
import { generateProject } from "./generate.js";

const results = [];
for (const { name, limit, files } of applications) {
  const { folder } = generateProject("bundle", 0, { "@types/react": join(repository, "bench") });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, "src", file), text);
  const typewarden = createRequire(join(folder, "package.json"))("typewarden/esbuild");
  const kilobytes = async (plugins) => {
    const settings = { bundle: true, minify: true, format: "esm", packages: "external", write: false };
    const { outputFiles } = await build({ absWorkingDir: folder, entryPoints: ["src/main.ts"], ...settings, plugins });
    return outputFiles[0].contents.length / 1000;
  };
  const plain = await kilobytes([]);
  results.push({ name, limit, plain, added: (await kilobytes([typewarden({ production: false })])) - plain });
}
printSection(
  "Added to a bundle",
  [
    ["Application", "Unguarded", "Added"],
    ...results.map(({ name, plain, added }) => [name, `${plain.toFixed(0)} kB`, `${added.toFixed(0)} kB`]),
  ],
  results.map(({ name, added, limit }) => target(`${name}, in kB`, added, limit)),
);
