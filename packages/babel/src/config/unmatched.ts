import { existsSync, readdirSync, writeSync } from "node:fs";
import { join, resolve } from "node:path";
import { up } from "empathic/walk";
import { attempt } from "@typewarden/shape";
import { type Globs, isNegated, matches, namesPackages } from "./globs.js";

const examined = new Set<string>();

/** Warns once of each glob of `include` that matches neither the file at hand nor any on the disk. */
export function warnOfUnmatched({ globs, folder }: Globs, file: string): void {
  for (const glob of globs.filter((it) => !isNegated(it))) {
    if (examined.size === examined.add(`${folder} ${glob}`).size) continue;
    if (matches(glob, folder, file) || holdsMatch(baseOf(glob, folder), glob, folder)) continue;
    // The console of a hooks' thread would lose what is printed just before the process ends.
    writeSync(2, `typewarden: ${JSON.stringify(glob)} in "include" matches no file. Globs start at ${folder}.\n`);
  }
}

/** The deepest existing folder that a glob starts with. */
function baseOf(glob: string, folder: string): string {
  return up(resolve(folder, glob.replaceAll("\\", "/"))).find((path) => existsSync(`${path}/`)) ?? folder;
}

function holdsMatch(searched: string, glob: string, folder: string): boolean {
  // A folder that cannot be read holds nothing that could be built.
  const items = attempt(() => readdirSync(searched, { withFileTypes: true })) ?? [];
  return items.some((item) => {
    const path = join(searched, item.name);
    if (!item.isDirectory()) return matches(glob, folder, path);
    return (namesPackages(glob) || !namesPackages(item.name)) && holdsMatch(path, glob, folder);
  });
}
