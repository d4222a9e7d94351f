/** The keys of an object that are not its members: those of index signatures, and those that `Exact` refuses. */
import type { CarriedObject } from "@typewarden/shape";
import { describe } from "../../production/values/read.js";
import { withSymbols } from "../../production/values/symbol.js";
import { TOP, type Depth } from "./budget.js";
import { faultOf, readPart, typeBits, type Check, type Shapes, type Walk } from "./check.js";
import { refusal, withPart, type Fault, type Slot } from "./fault.js";
import { membersOf } from "./members.js";
import { sampleIndexes, sampleKeys } from "./sample.js";
import { mayTrackKeys } from "./tracking.js";

export interface IndexSlot extends Slot {
  keys: Check;
  /** What each of those keys must be besides. */
  demands: (Slot & { check: Check }) | undefined;
  check: Check;
  isReadonly: boolean;
}

export const unknownKey: Slot = { expected: "no such key", isData: true };

export function indexesOf({ indexes }: CarriedObject, { checkOf }: Shapes): IndexSlot[] {
  return indexes.map(({ key, value, demands, readonly }) => ({
    expected: checkOf(value).label,
    isData: true,
    keys: checkOf(key),
    demands:
      demands === undefined
        ? undefined
        : { expected: `a key of ${checkOf(demands).label}`, isData: true, check: checkOf(demands) },
    check: checkOf(value),
    isReadonly: readonly === true,
  }));
}

function isOfSymbols({ keys }: IndexSlot): boolean {
  return keys.passing === typeBits.symbol;
}

export function appliesTo(index: IndexSlot, key: string | symbol, walk: Walk): boolean {
  return typeof key === "symbol" ? isOfSymbols(index) : !faultOf(index.keys, key, walk, TOP);
}

/** Adds to the faults that were found among the members. */
type RecordRun = (value: object, found: Fault | undefined, walk: Walk, depth: Depth) => Fault | undefined;

/** Gives nothing where there is nothing to check. */
export function recordCheck(shape: CarriedObject, shapes: Shapes): RecordRun | undefined {
  const { exact } = shape;
  const indexes = indexesOf(shape, shapes);
  if (!exact && indexes.every(({ check, demands }) => check.shape.kind === "any" && !demands)) return undefined;
  const declared = new Set<unknown>(membersOf(shape, shapes).map(({ key }) => key));
  const isArrayLike = !exact && declared.has("length") && indexes.every(({ keys }) => keys.label === "number");

  return (value, earlier, walk, depth) => {
    if (walk.reads !== "plain" && mayTrackKeys(value)) {
      walk.hasUnread = true;
      return earlier;
    }
    let found = earlier;
    const names = isArrayLike ? sampleIndexes(value, depth) : sampleKeys(value, depth);
    const keys = indexes.some(isOfSymbols) ? withSymbols(value, names) : names;
    walk.work += keys.length;
    for (const key of keys) {
      if (declared.has(key)) continue;
      const content = readPart(value, key, walk.reads);
      // A remembered key may be gone.
      if (content === undefined && !describe(value, key)) continue;
      let isKnown = !exact;
      for (const index of indexes) {
        if (!appliesTo(index, key, walk)) continue;
        isKnown = true;
        const badKey = index.demands && faultOf(index.demands.check, key, walk, depth.entry);
        const fault = badKey ?? faultOf(index.check, content, walk, depth.entry);
        if (!fault) continue;
        found = withPart(
          found,
          value,
          (badKey && index.demands) ?? index,
          isArrayLike && /^\d{1,15}$/.test(String(key)) ? Number(key) : key,
          fault,
        );
        break;
      }
      if (!isKnown) found = withPart(found, value, unknownKey, key, refusal(content, "Exact"));
      if (found && !walk.gathers) break;
    }
    return found;
  };
}
