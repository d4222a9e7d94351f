import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { CannotEdit, wrongCall } from "../errors.js";
import { writeAtomically } from "../files.js";
import type { Step } from "./step.js";

export interface Plan {
  changes: Change[];
  /** The steps that are left to the user. */
  refused: { step: Step; reason: string }[];
  notes: string[];
}

export interface Change {
  file: string;
  /** Absent for a new file. */
  before: string | undefined;
  /** Absent for a file to be deleted. */
  after: string | undefined;
}

/** Carries the steps out in memory. */
export function planOf(steps: Step[]): Plan {
  const changes = new Map<string, Change>();
  const refused: Plan["refused"] = [];
  const notes = new Set<string>();
  for (const step of steps) {
    const { file } = step;
    try {
      const before = read(file);
      const draft = changes.get(file)?.after ?? before ?? step.blank ?? "";
      const after = step.edit(draft);
      if (after === draft) continue;
      changes.set(file, { file, before, after });
      if (step.note) notes.add(step.note);
    } catch (error) {
      if (!(error instanceof CannotEdit)) throw error;
      // The packages of a workspace may share a file.
      const isSaid = refused.some(
        (it) => it.step.file === file && it.step.tool === step.tool && isDeepStrictEqual(it.step.lines, step.lines),
      );
      if (!isSaid) refused.push({ step, reason: error.message });
    }
  }
  return { changes: [...changes.values()], refused, notes: [...notes] };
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

/** A byte-order mark is kept. */
export function read(file: string): string | undefined {
  if (!existsSync(file)) return undefined;
  const bytes = readFileSync(file);
  if (!isUtf8(bytes)) throw new CannotEdit("it is not saved as UTF-8");
  return bytes.toString();
}
