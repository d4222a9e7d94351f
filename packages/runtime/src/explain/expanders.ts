import type { PackedCollection, PackedList, PackedObject, Ref } from "../../../shape/src/packed.js";
import { entriesOf } from "../checks/collection.js";
import { keysOf } from "../checks/keyed.js";
import { indexesOf, positions } from "../checks/list.js";
import { describe } from "../checks/read.js";
import type { Expander } from "./parts.js";
import { preview } from "./preview.js";

function expandKeys(keys: (string | number)[], ...[{ shape, value }, add, get, { links }]: Parameters<Expander>): void {
  const indexes = (shape as PackedObject)[5];
  for (const key of keys) {
    // A remembered key may be gone.
    if (!describe(value, key)) continue;
    for (const [id, , applies, label] of indexes!)
      if (links[applies!]?.(`${key}`) ?? true) add(id, get(key), key, true, label);
  }
}

export const expandRecord: Expander = (part, ...rest) =>
  expandKeys(keysOf(part.value as object, part.depth), part, ...rest);

export const expandArrayLike: Expander = (part, ...rest) =>
  expandKeys(
    indexesOf(part.value, part.depth).map((key) => (/^\d{1,15}$/.test(key) ? Number(key) : key)),
    part,
    ...rest,
  );

export const expandTail: Expander = ({ shape, value, depth }, add, get) => {
  const [, , , rest, , head = [], , tail = []] = shape as PackedList;
  const end = (get("length") as number) - tail.length;
  const element = (id: Ref, i: number) => describe(value, i) && add(id, get(i), i, true);
  for (const i of positions(end - head.length, depth)) element(rest, head.length + i);
  tail.forEach((id, i) => element(id, end + i));
};

export const expandCollection: Expander = ({ shape, value, depth }, add) => {
  const [, , , , keys, values] = shape as PackedCollection;
  for (const [key, content, position] of entriesOf(value as object, depth, values >= 0)) {
    add(keys, key, values < 0 ? position : keyAt(position), true);
    if (values >= 0) add(values, content, valueAt(key), true);
  }
};

export function keyAt(position: number): [string] {
  return [`.keys()[${position}]`];
}

export function valueAt(key: unknown): [string, unknown] {
  return [`.get(${preview(key, true)})`, key];
}
