import {
  READS_GETTERS,
  RECURSIVE,
  type Link,
  type PackedCollection,
  type PackedList,
  type PackedShape,
} from "../../../shape/src/packed.js";
import { enter, isSpent, span, spend } from "../checks/budget.js";
import { entries } from "../checks/collection.js";
import { describe, isArray, read } from "../checks/read.js";
import type { Add, Expander } from "../explain/scan.js";
import { bitOf, leadsToLevel, passingBitsOf, type Builder, type Check } from "./builder.js";

/** Checks a record or a tuple, whose parts an expander knows. */
export function entriesPass(
  { module, checks }: Builder,
  shape: PackedShape,
  expander: Link,
  value: unknown,
  depth: number,
): boolean {
  let fails = false;
  const add: Add = (ref, entry, _, isData) =>
    (fails ||= entry !== read && !checks[ref]!(entry, isData ? depth | 1 : depth));
  return !(module.links[expander] as unknown as Expander)(module, { shape, value, depth }, depth, add) && !fails;
}

/** Past the budget, a collection of a recursive type's levels passes by its kind. */
function descending(
  { module }: Builder,
  shape: PackedList | PackedCollection,
  isKind: (value: unknown) => unknown,
  checkInside: Check,
): Check {
  const isDeep = leadsToLevel(module.shapes, shape);
  return (value, depth) => {
    if (!isKind(value)) return false;
    if (isDeep && isSpent(depth)) return true;
    return shape[2] & RECURSIVE ? !enter(depth) || checkInside(value, depth + 2) : checkInside(value, depth);
  };
}

export function buildCollection(builder: Builder, shape: PackedCollection): Check {
  const { module, checks } = builder;
  const [, , , isKind, keys, values] = shape;
  const checkKey: Check = (key, depth) => checks[keys]!(key, depth);
  const checkValue: Check | undefined = values < 0 ? undefined : (value, depth) => checks[values]!(value, depth);
  return descending(builder, shape, module.links[isKind]!, (value, depth) =>
    entries(value as object, depth, checkKey, checkValue),
  );
}

export function buildList(builder: Builder, shape: PackedList): Check {
  const { module, checks } = builder;
  const [, , , rest, , , expander] = shape;
  if (expander)
    return descending(builder, shape, isArray, (list, depth) => entriesPass(builder, shape, expander, list, depth));
  if (!rest) return isArray;
  const isPassive = !(module.flags & READS_GETTERS);
  const passing = passingBitsOf(module.shapes, rest);
  const isDeep = leadsToLevel(module.shapes, shape);
  return descending(builder, shape, isArray, (list, depth) => {
    const length = (isPassive ? read(list, "length") : (list as unknown[]).length) as number;
    const count = span(length, depth);
    for (let i = 0; i < length && !(isDeep && isSpent(depth)); i = ++i === count && i < length ? length - count : i) {
      const element = isPassive ? read(list, i) : (list as unknown[])[i];
      if (passing & bitOf(element) || element === read || checks[rest]!(element, depth | 1)) continue;
      if (element !== undefined || describe(list, i)) return false;
    }
    return spend(count, depth);
  });
}
