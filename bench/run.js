import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { install } from "../corpus/harness/install.js";
import { corpusFolder } from "../corpus/harness/paths.js";

const sections = {
  is: ["runtime/sections/is.js", "is<T> beside typia, ArkType, Zod and checks written by hand; takes names of shapes"],
  assert: ["runtime/sections/assert.js", "assert<T> beside the same; takes names of shapes"],
  parse: [
    "runtime/sections/parse.js",
    "parse<T> beside typia's cloning validator and Zod, and its growth with the input",
  ],
  calls: ["runtime/sections/calls.js", "guarded calls beside typia's assertFunction; takes names of shapes"],
  primitives: ["runtime/sections/primitives.js", "functions of primitives, guarded over unguarded"],
  bound: ["runtime/sections/bound.js", "a bounded guard on ten times the data"],
  workloads: ["runtime/sections/workloads.js", "real programs once warm, guarded over unguarded; takes their names"],
  cold: ["runtime/sections/cold.js", "the same from the start of a process"],
  size: ["runtime/sections/size.js", "the corpus minified, guarded over unguarded; takes names of packages"],
  build: ["build/run.js", "build times; takes the names rxjs, zod, effect, eslint and webpack"],
  vite: ["build/vite-app.js", "a Vite application's first render, in Chromium; takes the names native and ts-morph"],
  suite: ["build/suite.js", "a node:test suite under check with register"],
  edits: ["build/edits.js", "what one edit costs a new process, and a watcher"],
  bundles: ["build/bundles.js", "what guards add to the bundles of two applications"],
  engines: ["build/compare-engines.js", "both engines read the corpus alike; takes names of packages"],
};

const usage = `Usage: npm run bench -- [section [names]]

${Object.entries(sections)
  .map(([name, [, summary]]) => `  ${name.padEnd(12)}${summary}`)
  .join("\n")}

Without a section, all of them run.`;

const [chosen, ...rest] = process.argv.slice(2);
if (chosen === "--help") {
  console.log(usage);
  process.exit(0);
}
if (chosen && !Object.hasOwn(sections, chosen)) {
  console.error(`No section is named ${chosen}.\n\n${usage}`);
  process.exit(2);
}

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
for (const folder of [here("."), corpusFolder]) install(folder);
console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model.trim()}\n`);

// Each section has a process to itself, so that none runs on what the compiler learned in another.
for (const name of chosen ? [chosen] : Object.keys(sections)) {
  const { status } = spawnSync(process.execPath, [here(sections[name][0]), ...rest], { stdio: "inherit" });
  if (status !== 0) process.exitCode = status ?? 1;
}
