import { ALL, UNION, type PackedShape } from "../../../shape/src/packed.js";
import { startWhole } from "../checks/budget.js";
import { isObject } from "../checks/read.js";
import { boundedly, closenessOf, NO_MATCH, type Search } from "./faults.js";
import type { Module } from "./module.js";
import { kindOf, partsOf, type Part } from "./parts.js";

interface Frame {
  part: Part;
  parts: Part[];
  next: number;
  verdict: Verdict;
  /** The length of the trail when this part was entered. */
  mark: number;
}

interface Verdict {
  passes: boolean;
  /** Whether something has taken this verdict for granted. */
  assumed?: true;
}

/** A table with a cell for each shape and object. */
function byShapeAndValue<Cell>(): (shape: PackedShape) => Map<unknown, Cell> {
  const rows = new Map<PackedShape, Map<unknown, Cell>>();
  return (shape) => rows.get(shape) ?? rows.set(shape, new Map()).get(shape)!;
}

/**
 * Returns a test of whole values that uses no call stack and judges each object once for each shape. An object that is
 * met again within itself passes for now; if it then fails, what passed in the meantime is forgotten.
 */
export function createJudge(module: Module): (root: Part) => boolean {
  const verdictsFor = byShapeAndValue<Verdict>();
  return (root) => {
    const stack: Frame[] = [];
    const trail: Part[] = [];
    /** Undefined where the part has parts of its own to judge first. */
    const begin = (part: Part): boolean | undefined => {
      const verdicts = typeof part.shape === "object" && isObject(part.value) ? verdictsFor(part.shape) : undefined;
      const known = verdicts?.get(part.value);
      if (known) {
        known.assumed = true;
        return known.passes;
      }
      const parts = partsOf(module, part);
      if (!parts || parts.length === 0) return Boolean(parts);
      const verdict = { passes: true };
      verdicts?.set(part.value, verdict);
      stack.push({ part, parts, next: 0, verdict, mark: trail.length });
      return undefined;
    };

    let passes = begin(root);
    for (let frame; (frame = stack.at(-1));) {
      // One arm that passes settles a union, and one part that fails settles anything else.
      const isSettled = passes === (kindOf(frame.part) === UNION);
      if (!isSettled && frame.next < frame.parts.length) {
        passes = begin(frame.parts[frame.next++]!);
        continue;
      }
      stack.pop();
      frame.verdict.passes = passes!;
      if (passes) trail.push(frame.part);
      else if (frame.verdict.assumed)
        for (const { shape, value } of trail.splice(frame.mark)) verdictsFor(shape).delete(value);
    }
    return passes!;
  };
}

/** The innermost parts of a value that are wrong, in the order of the type, up to a number of them. */
export function faultsIn(module: Module, root: Part, limit: number): Part[] {
  const accepts = createJudge(module);
  const entered = byShapeAndValue<true>();
  const isWrong = (part: Part) => {
    if (accepts(part)) return false;
    if (!isObject(part.value) || !partsOf(module, part)) return true;
    // A bad object that is reached twice, or from within itself, is entered once.
    const seen = entered(part.shape);
    return seen.size < seen.set(part.value, true).size;
  };
  const faults: Part[] = [];
  for (const stack = [{ ...root, depth: -1 }].filter(isWrong); stack.length > 0 && faults.length < limit;) {
    const part = stack.pop()!;
    const suspects = suspectsOf(module, part);
    if (!suspects) faults.push(part);
    // A refinement's test relies on the type that comes before it.
    else if (kindOf(part) === ALL && !accepts(suspects[0]!)) stack.push(...suspects.slice(0, 1).filter(isWrong));
    else for (const next of suspects.filter(isWrong).reverse()) stack.push(next);
  }
  return faults;
}

/** Of a part that is wrong, the parts within it among which the fault is; `false` if it is itself at fault. */
function suspectsOf(module: Module, part: Part): Part[] | false {
  const parts = partsOf(module, part);
  if (!parts || kindOf(part) !== UNION) return parts;
  const scores = parts.map((arm) => closenessOf(module, arm));
  const best = Math.max(...scores);
  return best > NO_MATCH && [parts[scores.indexOf(best)]!];
}

/** Most values are small and have no cycle, and a search that keeps no record is many times faster on those. */
export const exhaustively: Search = (module, root) => {
  try {
    return boundedly(module, Object.assign({}, root, { depth: startWhole(1e5) }));
  } catch {
    return faultsIn(module, root, 1)[0];
  }
};
