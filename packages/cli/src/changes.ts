/** The changes that `init` and `fix` make to a project's own files. */
import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { structuredPatch } from "diff";
import { CannotEdit, wrongCall } from "./errors.js";
import { localPath, writeAtomically } from "./files.js";
import { printable, printableSource, type Paint } from "./text.js";

export interface Change {
  file: string;
  /** Absent for a new file. */
  before: string | undefined;
  /** Absent for a file to be deleted. */
  after: string | undefined;
}

/** The text of a file that is to be changed, if there is one. A byte-order mark is kept. */
export function read(file: string): string | undefined {
  if (!existsSync(file)) return undefined;
  const bytes = readFileSync(file);
  if (!isUtf8(bytes)) throw new CannotEdit("it is not saved as UTF-8");
  return bytes.toString();
}

/** Makes all the changes, or none if a file is no longer as it was read. */
export function carryOut(changes: Change[]): void {
  const isAsRead = ({ file, before }: Change) => (existsSync(file) ? readFileSync(file, "utf8") : undefined) === before;
  const edited = changes.find((change) => !isAsRead(change));
  if (edited) throw wrongCall(`${edited.file} was edited meanwhile, so nothing was changed. Run the command again.`);
  for (const { file, after } of changes) {
    if (after === undefined) rmSync(file);
    else writeAtomically(file, after);
  }
}

/** The file's name, and the lines that differ, with a little of what lies around them. */
export function changeLines({ file, before, after }: Change, paint: Paint): string[] {
  const { hunks } = structuredPatch("", "", before ?? "", after ?? "", "", "", { context: 2 });
  const lines = hunks
    .flatMap((hunk, index) => (index > 0 ? [" …", ...hunk.lines] : hunk.lines))
    .filter((line) => !line.startsWith("\\"))
    .map((line) => {
      const colour = line.startsWith("+") ? paint.green : line.startsWith("-") ? paint.red : paint.dim;
      return colour(`${line[0]} ${printableSource(line.slice(1))}`.replace(/\ufffd$/, "").trimEnd());
    });
  const fate = before === undefined ? " (new)" : after === undefined ? " (deleted)" : "";
  return [paint.bold(printable(localPath(file))) + fate, ...lines];
}
