import { CannotEdit, editSource, isScript, type Source } from "./edit/source.js";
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

/** The `file` and `edit` of a step that edits a script or JSON. */
export function editing(file: string, edit: (source: Source) => void): Pick<Step, "file" | "edit"> {
  return { file, edit: (text) => editSource(file, text, edit) };
}

/** The `edit` of a step that has a second way, for a config that the first cannot follow. */
export function editingEither(
  file: string,
  first: (source: Source) => void,
  second: typeof first,
): Pick<Step, "file" | "edit"> {
  function edit(text: string): string {
    try {
      return editSource(file, text, first);
    } catch (error) {
      if (!(error instanceof CannotEdit) || !isScript(file)) throw error;
      return editSource(file, text, second);
    }
  }
  return { file, edit };
}

/** A step that only says why a tool gets no guards. */
export function refusal(tool: string, file: string, scripts: Script[], reason: string): Step {
  function edit(): never {
    throw new CannotEdit(reason);
  }
  return { tool, file, scripts, lines: [], edit };
}
