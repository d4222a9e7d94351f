import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildUnguarded } from "../../corpus/harness/build.js";
import { loadPackage } from "../../corpus/harness/packages.js";
import { scratch } from "../../corpus/harness/paths.js";

/** A fresh copy of a package's sources, with the files to build and their number of lines. */
export async function prepareProject(name) {
  const folder = join(scratch, "build-times", name);
  rmSync(folder, { recursive: true, force: true });
  const sources = name === "effect" ? copyEffect(folder) : await copyFromCorpus(name, folder);
  const files = readdirSync(folder, { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => sources.test(file) && !file.endsWith(".d.ts"))
    .sort()
    .map((file) => join(folder, file));
  const lines = files.reduce((sum, file) => sum + readFileSync(file, "utf8").split("\n").length, 0);
  return { name, folder, files, lines };
}

async function copyFromCorpus(name, folder) {
  const pkg = await loadPackage(name);
  const { folder: source } = await buildUnguarded(pkg);
  cpSync(source, folder, { recursive: true, filter: (path) => !/bundle\.mjs(\.map)?$/.test(path) });
  return pkg.sources;
}

function copyEffect(folder) {
  const installed = fileURLToPath(new URL("../node_modules", import.meta.url));
  for (const path of ["package.json", "src"])
    cpSync(join(installed, "effect", path), join(folder, path), { recursive: true });
  for (const name of ["fast-check", "pure-rand", "@standard-schema/spec"]) {
    cpSync(join(installed, name), join(folder, "node_modules", name), { recursive: true });
  }
  const compilerOptions = { strict: true, exactOptionalPropertyTypes: true, module: "nodenext", target: "es2022" };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  return /^src\/.*\.ts$/;
}
