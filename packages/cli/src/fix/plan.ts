/** Which causes can be mended by an edit of their declaration, and why the others cannot. */
import MagicString from "magic-string";
import { groupBy, type DescribedFault } from "@typewarden/shape";
import type { Change } from "../changes.js";
import { CannotEdit } from "../errors.js";
import type { Cause } from "../report/causes.js";
import { declarationAt } from "./declaration.js";
import type { Edit } from "./edit.js";
import { createSources, type Sources } from "./sources.js";
import { editsFor, type Widening } from "./widen.js";

export interface Plan {
  changes: Change[];
  mended: Cause[];
  refused: { cause: Cause; reason: string }[];
}

export function planEdits(causes: Cause[]): Plan {
  const sources = createSources();
  const edits: Edit[] = [];
  const plan: Plan = { changes: [], mended: [], refused: [] };
  for (const cause of causes) {
    try {
      edits.push(...mend(cause, sources));
      plan.mended.push(cause);
    } catch (error) {
      if (!(error instanceof CannotEdit)) throw error;
      plan.refused.push({ cause, reason: error.message });
    }
  }
  for (const inFile of groupBy(edits, ({ source }) => [source.file])) {
    const { file, text, mark } = inFile[0].source;
    plan.changes.push({ file, before: mark + text, after: mark + applied(text, inFile) });
  }
  return plan;
}

function mend({ findings }: Cause, sources: Sources): Edit[] {
  const faults = findings.flatMap(({ inOutsideData }) => inOutsideData);
  const [fault] = faults;
  if (!fault)
    throw new CannotEdit(
      "only outside data shows a type to be wrong, and the program or a test may have made this value. If it did come from outside, write its type where it arrives",
    );
  const { member, memberAt, levelsWithin = 0, rule } = fault;
  if (!member || !memberAt)
    throw new CannotEdit(
      "no member that the project declares holds it: it is the whole value, the tag of a union, or of a package's type",
    );
  if (rule !== undefined && rule !== "required")
    throw new CannotEdit(`it breaks ${rule}, which someone asked for on purpose`);
  const declaration = declarationAt(sources.open(memberAt.file), memberAt, member);
  return editsFor(declaration, levelsWithin, wideningOf(faults, levelsWithin), sources);
}

/** The faults of one cause have one kind of value. */
function wideningOf(faults: DescribedFault[], levelsWithin: number): Widening {
  const kind = faults[0]?.receivedKind ?? "";
  if (kind === "undefined" && levelsWithin === 0 && faults.some(({ isAbsent }) => isAbsent)) return { by: "absence" };
  if (kind === "null" || kind === "undefined") return { by: kind };
  const literals = [...new Set(faults.flatMap(({ literal }) => literal ?? []))];
  return { by: "literals", kind, literals, isComplete: faults.every(({ literal }) => literal !== undefined) };
}

/** Two causes may ask for the same edit, as when two members have one alias. Insertions at one offset go in `order`. */
function applied(text: string, edits: Edit[]): string {
  const result = new MagicString(text);
  const distinct = groupBy(edits, ({ start, end, text: inserted, closesAt = 0 }) => [
    start,
    end,
    inserted,
    closesAt,
  ]).map(([edit]) => edit);
  for (const { start, end, text: inserted } of distinct.sort((a, b) => a.order - b.order)) {
    if (end > start) result.remove(start, end);
    result.appendLeft(start, inserted);
  }
  return result.toString();
}
