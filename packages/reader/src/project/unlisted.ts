// Files that no config includes share a program with the others that lie near them. Which ones do is decided by the
// disk alone, and never by the order of reads, so that a file's guards do not depend on what was built before it.
import { kindOf, oncePerPass, textOf } from "../disk/disk.js";
import { child, foldersUpFrom, isDeclaration, isJavaScript, isSource, parentOf } from "../disk/paths.js";
import { configsIn } from "./owner.js";
import { expand } from "./patterns.js";

/** Past these a folder is more likely to hold downloads or build output than one project's sources. */
export const MAX_FOLDERS = 2000;
const MAX_CHARACTERS = 32_000_000;

const MODULE_SYNTAX =
  /^(?:import\s*[\w{*"']|export\b|module\.exports\b|exports\.|(?:const|let|var)\s[^;=]*=\s*require\()/m;
const REFERENCE = /^[ \t]*\/\/\/\s*<reference\s+(?:path|lib)\b/m;
const AUGMENTATION = /\bdeclare\s+(?:global|module)\b/;

export interface Group {
  pattern: string;
  files: string[];
}

/** The nearest folder with a package.json or a config. */
export function homeOf(file: string): string | undefined {
  return foldersUpFrom(parentOf(file)).find(isHome);
}

/**
 * The unlisted files of the file's top-level folder, such as `test/`, without those that could give globals to the others.
 * With `scripts`, the program takes every file for a module, so scripts can join.
 */
export function groupAround(file: string, scripts: boolean): Group {
  const home = homeOf(file);
  const top = foldersUpFrom(parentOf(file)).find((folder) => folder !== home && parentOf(folder) === home);
  const wide = top === undefined ? undefined : groupOf(child(top, "**/*"), scripts);
  return wide?.files.includes(file) ? wide : groupOf(child(parentOf(file), "*"), scripts);
}

function groupOf(pattern: string, scripts: boolean): Group {
  return oncePerPass(`group ${scripts} ${pattern}`, () => {
    let folders = 0;
    let characters = 0;
    const files: string[] = [];
    for (const file of expand(pattern, (folder) => ++folders <= MAX_FOLDERS && !isHome(folder))) {
      const text = isSource(file) && !isDeclaration(file) ? textOf(file) : undefined;
      if (text === undefined) continue;
      characters += text.length;
      if (folders > MAX_FOLDERS || characters > MAX_CHARACTERS) return { pattern, files: [] };
      if (!mayGiveGlobals(file, text) && (scripts || MODULE_SYNTAX.test(text))) files.push(file);
    }
    return { pattern, files };
  });
}

/** JavaScript has no `declare`, though its comments may show one. */
function mayGiveGlobals(file: string, text: string): boolean {
  return (text.includes("<reference") && REFERENCE.test(text)) || (!isJavaScript(file) && AUGMENTATION.test(text));
}

function isHome(folder: string): boolean {
  return kindOf(child(folder, "package.json")) === "file" || configsIn(folder).length > 0;
}
