// A watcher has thousands of readings and one edit. Comparing two summaries of the project tells which readings still hold,
// without making any of them again.
import { writtenFileOf } from "../components/names.js";
import { digest } from "../disk/digest.js";
import { foldersUpFrom, parentOf, platformPath } from "../disk/paths.js";
import { configsIn } from "../project/owner.js";
import type { Survey } from "./survey.js";

export interface Summary {
  /** Stands for the whole summary. */
  id: string;
  /** Stands for all that can matter to any file: options, packages, configs, and which files there are. */
  frame: string;
  /** By the name that a reading gives each module. */
  modules: Map<string, { outline: string; lines: string }>;
}

export interface Changes {
  /** The modules that now declare something else. */
  redeclared: Set<string>;
  /** Those whose declarations are on other lines. */
  moved: Set<string>;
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
  const entries = modules.map(
    ({ file, outline }) => [nameOf(file), { outline: outline.digest, lines: outline.bodyEnds.join() }] as const,
  );
  return { id: digest(JSON.stringify([frame, entries])), frame, modules: new Map(entries) };
}

/** Gives nothing where any reading may have changed. */
export function changesBetween(before: Summary, after: Summary): Changes | undefined {
  if (before.frame !== after.frame) return undefined;
  const differing = (part: "outline" | "lines") =>
    new Set([...before.modules].flatMap(([file, was]) => (after.modules.get(file)?.[part] === was[part] ? [] : file)));
  return { redeclared: differing("outline"), moved: differing("lines") };
}
