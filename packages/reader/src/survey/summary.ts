// A watcher has thousands of readings and one edit. Comparing two summaries of the project tells which readings still hold,
// without making any of them again.
import { writtenFileOf } from "../components/names.js";
import { digest } from "../disk/digest.js";
import { foldersUpFrom, parentOf, platformPath } from "../disk/paths.js";
import { configsIn } from "../project/owner.js";
import type { Outline } from "./outline.js";
import type { Survey } from "./survey.js";

export interface Summary {
  /** Stands for all that can matter to any file: options, packages, configs, and which files there are. */
  frame: string;
  /** By the name that a reading gives each module. */
  modules: Map<string, Outline>;
}

/** What a reading took from the modules of its project. */
export interface Uses {
  dependencies: string[];
  /** For some of them, the lines on which their first sealed bodies ended. */
  cited: [file: string, bodyEnds: number[]][];
}

export function nameOf(file: string): string {
  return platformPath(writtenFileOf(file));
}

export function summaryOf({ project, surroundings, modules, globals, manifests }: Survey): Summary {
  const folders = new Set([...new Set(modules.map(({ file }) => parentOf(file)))].flatMap(foldersUpFrom));
  const configs = [...folders].flatMap(configsIn);
  const frame = digest(
    JSON.stringify([project, surroundings, manifests, configs, globals.map((at) => modules[at]?.file)]),
  );
  const entries = modules.map(({ file, outline }) => [nameOf(file), outline] as const);
  return { frame, modules: new Map(entries) };
}

/** A test of whether a reading that was made in one state of a project would be the same in another. */
export function survivalTest(before: Summary, after: Summary): (uses: Uses) => boolean {
  if (before.frame !== after.frame) return () => false;
  const redeclared = new Set(
    [...before.modules].flatMap(([file, { digest }]) => (after.modules.get(file)?.digest === digest ? [] : file)),
  );
  return ({ dependencies, cited }) =>
    (redeclared.size === 0 || !dependencies.some((file) => redeclared.has(file))) &&
    cited.every(([file, ends]) => ends.every((line, index) => after.modules.get(file)?.bodyEnds[index] === line));
}
