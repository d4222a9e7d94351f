// Reads every file of the corpus with both engines, and fails if a site or a shape differs. Takes names of packages.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { install } from "../../corpus/harness/install.js";
import { packageNames } from "../../corpus/harness/packages.js";
import { corpusFolder } from "../../corpus/harness/paths.js";
import { compareEngines } from "../../packages/reader/test/support/compare.js";
import { chosenNames } from "../runtime/output.js";
import { prepareProject } from "./projects.js";

/** Where the compilers themselves disagree, as docs/reference/projects.md explains. */
const EXPECTED = /LetDirective\.js:(34:28|36:27) .*only native$/;

install(corpusFolder);
const names = process.argv.length > 2 ? chosenNames([...packageNames, "effect"]) : packageNames;

for (const name of names) {
  const { folder, files } = await prepareProject(name);
  const results = files.map((file) => ({ file, ...compareEngines(file, readFileSync(file, "utf8")) }));
  const differences = results.flatMap((it) => it.differences.map((text) => `${relative(folder, it.file)}:${text}`));
  const sites = results.reduce((sum, result) => sum + result.sites, 0);
  console.log(`${name}: ${files.length} files, ${sites} sites, ${differences.length} differences`);
  for (const difference of differences) console.log(`  ${difference}`);
  if (differences.some((difference) => !EXPECTED.test(difference))) process.exitCode = 1;
}
