import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildUnguarded } from "../../corpus/harness/build.js";
import { loadPackage } from "../../corpus/harness/packages.js";
import { corpusFolder, repository } from "../../corpus/harness/paths.js";

const bench = fileURLToPath(new URL("..", import.meta.url));

/** The packages whose `lib` is JavaScript with JSDoc. */
export const documented = ["eslint", "webpack"];

const large = { effect: copyEffect, eslint: copyDocumented, webpack: copyDocumented };

/** A fresh copy of a package's sources, with the files to build and their number of lines. */
export async function prepareProject(name) {
  // Outside the repository, so that the compiler finds none of our own @types.
  const folder = join(realpathSync(mkdtempSync(join(tmpdir(), "typewarden-bench-"))), name);
  process.on("exit", () => rmSync(dirname(folder), { recursive: true, force: true }));
  link(folder, "@types/node", corpusFolder);
  if (!documented.includes(name)) link(folder, "typescript", repository);
  const sources = Object.hasOwn(large, name) ? large[name](folder, name) : await copyFromCorpus(name, folder);
  const files = readdirSync(folder)
    .filter((entry) => entry !== "node_modules")
    .flatMap((entry) => pathsUnder(folder, entry))
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => sources.test(file) && !file.endsWith(".d.ts"))
    .sort()
    .map((file) => join(folder, file));
  const lines = files.reduce((sum, file) => sum + readFileSync(file, "utf8").split("\n").length, 0);
  return { name, folder, files, lines };
}

function pathsUnder(folder, entry) {
  if (statSync(join(folder, entry)).isFile()) return [entry];
  return readdirSync(join(folder, entry), { recursive: true }).map((path) => join(entry, path));
}

function link(folder, name, installedIn) {
  const path = join(folder, "node_modules", name);
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path)) symlinkSync(join(installedIn, "node_modules", name), path, "junction");
}

async function copyFromCorpus(name, folder) {
  const pkg = await loadPackage(name);
  const { folder: source } = await buildUnguarded(pkg);
  cpSync(source, folder, { recursive: true, filter: (path) => !/bundle\.mjs(\.map)?$/.test(path) });
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const needed = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  for (const other of needed.filter((it) => existsSync(join(corpusFolder, "node_modules", it))))
    link(folder, other, corpusFolder);
  return pkg.sources;
}

function copyEffect(folder) {
  for (const path of ["package.json", "src"])
    cpSync(join(bench, "node_modules/effect", path), join(folder, path), { recursive: true });
  for (const name of ["fast-check", "@standard-schema/spec"]) link(folder, name, bench);
  const compilerOptions = { strict: true, exactOptionalPropertyTypes: true, module: "nodenext", target: "es2022" };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  return /^src\/.*\.ts$/;
}

/** As it is published: JavaScript with JSDoc, and no config. */
function copyDocumented(folder, packageName) {
  cpSync(join(bench, "node_modules", packageName), folder, { recursive: true });
  const { dependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  for (const name of Object.keys(dependencies)) link(folder, name, bench);
  return /^lib\/.*\.js$/;
}
