import { isBuiltin } from "node:module";
import { kindOf, oncePerPass } from "../disk/disk.js";
import { absolute, child, isSource, parentOf, pathKey } from "../disk/paths.js";
import { memoize } from "../memoize.js";
import { targetsOf } from "../project/compiler-options.js";
import type { Project } from "../project/project.js";
import type { Module, Survey } from "./survey.js";

const ENDINGS = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];

/**
 * An installed package is watched through its package.json, which changes with its version, and the declarations that
 * are imported directly. The rest of its files would outnumber the project's own many times.
 */
export function dependenciesOf(file: string, closure: Module[], survey: Survey, others: string[]): string[] {
  const all = new Set([...closure.flatMap((it) => [it.file, ...it.entries]), ...others, ...survey.manifests]);
  return [...all].filter((path) => pathKey(path) !== pathKey(file) && kindOf(path) === "file");
}

export function missingFiles(closure: Module[], project: Project): string[] {
  const known = oncePerPass(`missing ${project.digest}`, () =>
    memoize(({ file, unresolved }: Module) =>
      unresolved.flatMap((specifier) => candidatesFor(specifier, file, project)).filter(wasAbsent),
    ),
  );
  return [...new Set(closure.flatMap((module) => (module.unresolved.length > 0 ? known(module) : [])))];
}

/** The compiler asked no further than a folder that was absent, and a file may have appeared in it since. */
function wasAbsent(path: string): boolean {
  const folder = parentOf(path);
  return kindOf(path) === "absent" || (folder.length < path.length && wasAbsent(folder));
}

function candidatesFor(specifier: string, importer: string, { options, folder }: Project): string[] {
  if (/^\.\.?(\/|$)/.test(specifier)) return spellingsOf(absolute(parentOf(importer), specifier));
  if (specifier.includes(":")) return [];
  const mapped = targetsOf(specifier, options);
  const name = /^(?:@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? specifier;
  const packages = isBuiltin(name) ? [] : [name, `@types/${name.replace(/^@([^/]+)\//, "$1__")}`];
  return [...mapped.flatMap(spellingsOf), ...packages.map((it) => child(folder, `node_modules/${it}/package.json`))];
}

function spellingsOf(path: string): string[] {
  // Styles and images are unresolved for good, and exist.
  if (!isSource(path) && kindOf(path) === "file") return [];
  const [, stem, format] = /^(.*)\.([cm]?)[jt]sx?$/.exec(path) ?? [];
  if (stem === undefined) return ENDINGS.flatMap((ending) => [path + ending, child(path, `index${ending}`)]);
  return (format ? [`.${format}ts`, `.d.${format}ts`, `.${format}js`] : ENDINGS).map((ending) => stem + ending);
}
