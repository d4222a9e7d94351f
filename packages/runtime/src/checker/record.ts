/** The keys of an object that are not its members: those of index signatures, and those that `Exact` refuses. */
import type { CarriedObject } from "@typewarden/shape";
import { describe } from "../values/read.js";
import { TOP, type Depth } from "./budget.js";
import { faultOf, readPart, type Check, type Shapes, type Walk } from "./check.js";
import { refusal, withPart, type Fault, type Slot } from "./fault.js";
import { sampleIndexes, sampleKeys } from "./sample.js";

export interface IndexSlot extends Slot {
  keys: Check;
  check: Check;
  isReadonly: boolean;
}

export const unknownKey: Slot = { expected: "no such key", isData: true };

export function indexesOf({ indexes }: CarriedObject, { checkOf }: Shapes): IndexSlot[] {
  return indexes.map(({ key, value, readonly }) => ({
    expected: checkOf(value).label,
    isData: true,
    keys: checkOf(key),
    check: checkOf(value),
    isReadonly: readonly === true,
  }));
}

export function appliesTo({ keys }: IndexSlot, key: string, walk: Walk): boolean {
  return !faultOf(keys, key, walk, TOP);
}

/** Adds to the faults that were found among the members. */
type RecordRun = (value: object, found: Fault | undefined, walk: Walk, depth: Depth) => Fault | undefined;

/** Gives nothing where there is nothing to check. */
export function recordCheck(shape: CarriedObject, shapes: Shapes): RecordRun | undefined {
  const { exact } = shape;
  const indexes = indexesOf(shape, shapes);
  if (!exact && indexes.every(({ check }) => check.shape.kind === "any")) return undefined;
  const declared = new Set(shape.members.map(({ key }) => key));
  const isArrayLike = !exact && declared.has("length") && indexes.every(({ keys }) => keys.label === "number");

  return (value, earlier, walk, depth) => {
    let found = earlier;
    const keys = isArrayLike ? sampleIndexes(value, depth) : sampleKeys(value, depth);
    walk.work += keys.length;
    for (const key of keys) {
      if (declared.has(key)) continue;
      const content = readPart(value, key, walk);
      // A remembered key may be gone.
      if (content === undefined && !describe(value, key)) continue;
      let isKnown = !exact;
      for (const index of indexes) {
        if (!appliesTo(index, key, walk)) continue;
        isKnown = true;
        const fault = faultOf(index.check, content, walk, depth.entry);
        if (!fault) continue;
        found = withPart(found, value, index, isArrayLike && /^\d{1,15}$/.test(key) ? Number(key) : key, fault);
        break;
      }
      if (!isKnown) found = withPart(found, value, unknownKey, key, refusal(content, "Exact"));
      if (found && found.count >= walk.wanted) break;
    }
    return found;
  };
}
