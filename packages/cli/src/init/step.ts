import { CannotEdit } from "../errors.js";
import { exportedConfigs } from "./edit/follow.js";
import { uses } from "./edit/imports.js";
import { merge } from "./edit/merge.js";
import { linesOf, type Members } from "./edit/print.js";
import { editSource, isScript, type Source } from "./edit/source.js";
import type { Script } from "./scripts.js";

/** One thing that a tool needs in one file. */
export interface Step {
  tool: string;
  file: string;
  /** Gives the text back as it is if it has what the tool needs, and throws `CannotEdit` rather than guess. */
  edit(text: string): string;
  /** What to write by hand; nothing where Typewarden cannot serve the tool. */
  lines: string[];
  /** The scripts that get guards by it. */
  scripts: Script[];
  /** The text to start from, if the file does not exist. */
  blank?: string;
  /** What its owner should know before agreeing to the edit. */
  note?: string | undefined;
}

/** The tools that a step serves. Vite's config is also Vitest's, unless that has one of its own. */
export function toolsOf({ tool, scripts }: Step): string[] {
  const servesVitest = tool === "Vite" && scripts.some(({ calls }) => calls.some(({ name }) => name === "vitest"));
  return servesVitest ? [tool, "Vitest"] : [tool];
}

/** The `file` and `edit` of a step that edits a script or JSON. `fallback` is for a script that `first` cannot follow. */
export function editing(
  file: string,
  first: (source: Source) => void,
  fallback?: typeof first,
): Pick<Step, "file" | "edit"> {
  function edit(text: string): string {
    try {
      return editSource(file, text, first);
    } catch (error) {
      if (!fallback || !(error instanceof CannotEdit) || !isScript(file)) throw error;
      return editSource(file, text, fallback);
    }
  }
  return { file, edit };
}

/** The same for a step that adds members to the settings which a file exports, unless it uses one of `entries` already. */
export function adding(file: string, members: Members, entries: string[] = [], configs = exportedConfigs) {
  const add = (source: Source) => {
    if (!entries.some((entry) => uses(source, entry))) merge(source, configs(source), members);
  };
  return { ...editing(file, add), lines: linesOf(members, !isScript(file)) };
}

/** A step that only says why a tool gets no guards. */
export function refusal(tool: string, file: string, scripts: Script[], reason: string): Step {
  function edit(): never {
    throw new CannotEdit(reason);
  }
  return { tool, file, scripts, lines: [], edit };
}
