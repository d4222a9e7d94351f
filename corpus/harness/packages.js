import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { corpusFolder } from "./paths.js";

/**
 * The default export of packages/<name>/definition.js, with `name`, `folder` and the `scratch` of its builds added.
 *
 * @typedef {object} Package
 * @property {string} npm Its name on npm.
 * @property {boolean} quick Whether CI runs it.
 * @property {string[]} [copy] What the working copy takes from the installed package. The `overlay` folder goes on top.
 * @property {RegExp} sources The files to guard, by their path in the copy.
 * @property {string} entry The module that the workload is given, bundled.
 * @property {(folder: string) => Promise<Record<string, string>>} [test] Runs its own tests: each one's outcome.
 * @property {{ call(library: object): unknown, subject: string, path: string }} wrongCall
 */

const packagesFolder = join(corpusFolder, "packages");

export const packageNames = readdirSync(packagesFolder).sort();

/**
 * @param {string} which A name, or the path of a folder of the same form elsewhere.
 * @returns {Promise<Package>}
 */
export async function loadPackage(which) {
  const folder = resolve(packagesFolder, which);
  const { default: definition } = await import(pathToFileURL(join(folder, "definition.js")));
  return { ...definition, name: basename(folder), folder, scratch: resolve(folder, "../../.scratch") };
}

/** The scenarios of a package's workload, by name, working on the build in `folder`. */
export async function loadWorkload(pkg, folder) {
  const library = await import(pathToFileURL(join(folder, "bundle.mjs")));
  // The query gives each build its own copy of the workload's code, so that they share no type feedback.
  const url = `${pathToFileURL(join(pkg.folder, "workload.js"))}?${encodeURIComponent(folder)}`;
  const { scenarios } = await import(url);
  return { library, scenarios: scenarios(library) };
}
