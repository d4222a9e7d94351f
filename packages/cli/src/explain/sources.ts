import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { wrongCall } from "../errors.js";
import { ignoredByGit, kindOfPath, pathFrom } from "../files.js";
import { compareText } from "../text.js";

const buildFolders = new Set(["dist", "build", "out", "coverage"]);

export interface Source {
  /** Absolute. */
  file: string;
  /** It was named, and not found through a folder or a glob. */
  named: boolean;
}

/** The source files that files, folders and globs stand for, in order and each once. */
export function findSources(inputs: string[]): Source[] {
  const sources = new Map<string, boolean>();
  for (const input of inputs) {
    const named = kindOfPath(input) === "file";
    const files = filesOf(input).filter(isSource);
    if (files.length === 0) {
      throw wrongCall(
        named
          ? `${input} is not a TypeScript or JavaScript source file. Name one that holds code.`
          : `Found no TypeScript or JavaScript source files in ${resolve(input)}.`,
      );
    }
    for (const file of files) sources.set(file, named || (sources.get(file) ?? false));
  }
  return [...sources].map(([file, named]) => ({ file, named })).sort((a, b) => compareText(a.file, b.file));
}

function filesOf(input: string): string[] {
  // What exists is taken as it is written: `app/[id]/page.tsx` is no glob.
  const kind = kindOfPath(input);
  if (kind === "file") return [resolve(input)];
  if (kind === "folder") return filesIn(resolve(input));
  const pattern = process.platform === "win32" ? input.replaceAll("\\", "/") : input;
  if (!isDynamicPattern(pattern)) throw wrongCall(`There is no file or folder ${input} in ${process.cwd()}.`);
  return search(pattern, process.cwd());
}

function filesIn(folder: string): string[] {
  const files = search("**/*", folder).filter((file) => isSource(file) && !isBuilt(file, folder));
  const ignored = ignoredByGit([folder, ...files], folder);
  return ignored.has(folder) ? files : files.filter((file) => !ignored.has(file));
}

function search(pattern: string, cwd: string): string[] {
  const ignore = pattern.includes("node_modules") ? [] : ["**/node_modules/**"];
  return globSync(pattern, { cwd, ignore, expandDirectories: false }).map((file) => resolve(cwd, file));
}

function isSource(file: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx|vue|svelte)$/.test(file) && !/\.d\.([cm]?ts|[^./\\]+\.ts)$/.test(file);
}

/** `dist` beside a package.json is output, and `src/build` is not. */
function isBuilt(file: string, folder: string): boolean {
  const names = pathFrom(folder, file).split("/");
  return names.some(
    (name, depth) => buildFolders.has(name) && existsSync(join(folder, ...names.slice(0, depth), "package.json")),
  );
}
