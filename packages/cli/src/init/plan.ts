import { isDeepStrictEqual } from "node:util";
import { type Change, read } from "../changes.js";
import { CannotEdit } from "../errors.js";
import type { Step } from "./step.js";

export interface Plan {
  changes: Change[];
  /** The steps that are left to the user. */
  refused: { step: Step; reason: string }[];
  notes: string[];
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
