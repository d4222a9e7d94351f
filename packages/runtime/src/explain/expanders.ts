import type { PackedCollection, PackedList, PackedObject } from "../../../shape/src/packed.js";
import { findEntry } from "../checks/collection.js";
import { keysOf } from "../checks/keyed.js";
import { eachPosition, indexesOf } from "../checks/list.js";
import type { Module } from "./module.js";
import type { Part, Step } from "./parts.js";
import { preview } from "./preview.js";
import { addEntry, get, type Add, type Expander } from "./scan.js";

export function expandRecord(
  module: Module,
  { shape, value }: Part,
  depth: number,
  add: Add,
  keys: (string | number)[] = keysOf(value as object, depth),
): void {
  for (const key of keys)
    for (const [ref, , applies, label] of (shape as PackedObject)[5]!)
      if (module.links[applies!]?.(`${key}`) ?? true) addEntry(module, add, ref, value, key, true, label);
}

export const expandArrayLike: Expander = (module, part, depth, add) => {
  const keys = indexesOf(part.value, depth).map((key) => (/^\d{1,15}$/.test(key) ? Number(key) : key));
  expandRecord(module, part, depth, add, keys);
};

export const expandTuple: Expander = (module, { shape, value }, depth, add) => {
  const [, , , rest, minLength, head, , tail] = shape as Required<PackedList>;
  const length = get(module, value, "length") as number;
  const end = length - tail.length;
  if (length < minLength || (rest < 0 && length > head.length)) return true;
  head.forEach((ref, i) => addEntry(module, add, ref, value, i, false));
  if (rest > 0) eachPosition(end - head.length, depth, (i) => addEntry(module, add, rest, value, head.length + i));
  tail.forEach((ref, i) => addEntry(module, add, ref, value, end + i));
  return;
};

export const expandCollection: Expander = (module, { shape, value }, depth, add) => {
  const [, , , isKind, keys, values] = shape as PackedCollection;
  if (!module.links[isKind]!(value)) return true;
  findEntry(value as object, depth, values >= 0, (key, content, position) =>
    values < 0
      ? add(keys, key, position, true)
      : add(keys, key, keyAt(position), true) || add(values, content, valueAt(key), true),
  );
  return false;
};

export function keyAt(position: number): Step {
  return [() => `.keys()[${position}]`];
}

export function valueAt(key: unknown): Step {
  return [() => `.get(${preview(key, true)})`, key];
}
