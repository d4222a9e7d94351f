import { editSource, type Source } from "./edit/source.js";

/** One thing that a tool needs in one file. */
export interface Step {
  tool: string;
  file: string;
  /** Gives the text back as it is if it has what the tool needs, and throws `CannotEdit` rather than guess. */
  edit(text: string): string;
  /** What to write by hand; nothing where Typewarden cannot serve the tool. */
  lines: string[];
  /** The text to start from, if the file does not exist. */
  blank?: string;
  /** What its owner should know before agreeing to the edit. */
  note?: string | undefined;
}

/** The `file` and `edit` of a step that edits a script or JSON. */
export function editing(file: string, edit: (source: Source) => void): Pick<Step, "file" | "edit"> {
  return { file, edit: (text) => editSource(file, text, edit) };
}
