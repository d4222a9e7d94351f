import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { corpusFolder, repository, scratch } from "./paths.js";

/** Makes the built runtime importable from everywhere under `folder`, as an install would. */
export function installRuntime(folder = scratch) {
  if (!existsSync(join(repository, "dist"))) throw new Error("Typewarden is not built: run `npm run build` first.");
  const target = join(folder, "node_modules/typewarden");
  rmSync(target, { recursive: true, force: true });
  for (const path of ["package.json", "dist/esm", "dist/cjs", "dist/types"]) {
    cpSync(join(repository, path), join(target, path), { recursive: true });
  }
}

export function loadTransform() {
  return createRequire(import.meta.url)(join(repository, "dist/tools/transform.cjs")).transform;
}

/** A working copy of the package as its authors wrote it. */
export function buildUnguarded(pkg) {
  return buildOnce(pkg, "unguarded", [], () => ({}));
}

/** A working copy with every source file guarded in warn mode, and what the plugin said about each. */
export async function buildGuarded(pkg, options) {
  const { folder: source } = await buildUnguarded(pkg);
  const name = `${options.getters}-${options.mode}-${options.engine}`;
  return buildOnce(pkg, name, [join(repository, "dist/tools")], (folder) => guardFiles(pkg, source, folder, options));
}

/** A build is kept for as long as all that went into it stays the same. */
async function buildOnce(pkg, name, inputs, change) {
  const folder = join(pkg.scratch, pkg.name, name);
  const record = `${folder}.json`;
  const own = ["definition.js", "overlay"].map((path) => join(pkg.folder, path));
  const shared = ["package-lock.json", "harness/build.js", "harness/bundle.js"].map((path) => join(corpusFolder, path));
  const stamp = hashOf([...inputs, ...own, ...shared]);
  const kept = existsSync(record) && existsSync(folder) && JSON.parse(readFileSync(record, "utf8"));
  if (kept?.stamp === stamp) return { ...kept, folder };

  for (const path of [record, folder]) rmSync(path, { recursive: true, force: true });
  copyPackage(pkg, folder);
  const result = { stamp, ...change(folder) };
  await bundle(join(folder, pkg.entry), { outfile: join(folder, "bundle.mjs"), sourcemap: true });
  writeFileSync(record, JSON.stringify(result));
  return { ...result, folder };
}

function copyPackage(pkg, folder) {
  for (const path of pkg.copy ? ["package.json", ...pkg.copy] : []) {
    cpSync(join(corpusFolder, "node_modules", pkg.npm, path), join(folder, path), { recursive: true });
  }
  const overlay = join(pkg.folder, "overlay");
  if (existsSync(overlay)) cpSync(overlay, folder, { recursive: true });
}

function guardFiles(pkg, source, target, options) {
  const transform = loadTransform();
  const settings = { ...options, production: false, onViolation: "warn", cache: false };
  const files = filesIn(source).filter((file) => pkg.sources.test(file) && !file.endsWith(".d.ts"));
  const report = { files: files.length, sites: [], warnings: [], crashes: [] };
  for (const file of files) {
    const path = join(source, file);
    try {
      const host = { showsWarnings: true, moduleFormat: "esm", sharesShapes: "by the adapter", cwd: source };
      const { map, sites, warnings, ...result } = transform(readFileSync(path, "utf8"), path, settings, host);
      for (const [name, text] of Object.entries(result.sharedShapes ?? {})) writeFileSync(join(target, name), text);
      const code = result.code.replaceAll(
        "./typewarden-shapes-",
        join(target, "typewarden-shapes-").replaceAll("\\", "/"),
      );
      writeFileSync(join(target, file), map ? `${code}\n${inlineMap(map)}\n` : code);
      report.sites.push(...sites.map((site) => ({ ...site, file })));
      report.warnings.push(...warnings.map((warning) => ({ file, ...warning })));
    } catch (error) {
      report.crashes.push(`${file}: ${error.stack}`);
    }
  }
  return report;
}

function inlineMap(map) {
  return `//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
}

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  return paths.filter((path) => statSync(join(folder, path)).isFile()).sort();
}

function hashOf(paths) {
  const hash = createHash("sha256");
  for (const path of paths.filter(existsSync)) {
    const files = statSync(path).isFile() ? [path] : filesIn(path).map((file) => join(path, file));
    for (const file of files) hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}
