import { ENDS, spend, WHOLE_LENGTH } from "./budget.js";
import { positions } from "./list.js";

interface Sample {
  keys: unknown[];
  /** How many more checks may use these keys. */
  uses: number;
  size: number | undefined;
  listings: number;
}

const samples = /* @__PURE__ */ new WeakMap<object, Sample>();

/** How often a change of size makes a large `Map` or `Set` be listed again at once. */
const EAGER_LISTINGS = 8;

/**
 * The keys to check. The last key of a record, `Map` or `Set` can only be found by listing them all, so those at the
 * ends of a large one are remembered for as many checks as it has keys, which keeps the average cost constant.
 */
function sample<Key>(owner: object, depth: number, list: () => Key[], size?: number): Key[] {
  const known = depth < 0 ? undefined : samples.get(owner);
  if (known && known.uses-- > 0 && (known.size === size || known.listings > EAGER_LISTINGS)) return known.keys as Key[];
  const all = list();
  if (depth < 0) return spend(all.length, depth) && all;
  const keys = positions(all.length, depth).map((i) => all[i]!);
  if (all.length > WHOLE_LENGTH)
    samples.set(owner, { keys, uses: all.length, size, listings: (known?.listings ?? 0) + 1 });
  else if (known) samples.delete(owner);
  return keys;
}

export function keysOf(record: object, depth: number): string[] {
  return sample(record, depth, () => Object.keys(record));
}

export type Entry = [key: unknown, value: unknown, position: number];

/** The entries to check in a `Map` or `Set`. None in a look-alike, whose methods are the program's own code. */
export function entriesOf(collection: object, depth: number, isMap?: boolean): Entry[] {
  const { prototype } = (isMap ? Map : Set) as MapConstructor;
  const size = sizeOf(collection, isMap);
  if (size === undefined) return [];
  const keys = sample(collection, depth, () => [...prototype.keys.call(collection)], size);
  const found: Entry[] = [];
  keys.forEach((key, i) => {
    const position = i < ENDS ? i : size - keys.length + i;
    if (prototype.has.call(collection, key))
      found.push([key, isMap ? prototype.get.call(collection, key) : key, position]);
  });
  return found;
}

export function sizeOf(collection: unknown, isMap?: boolean): number | undefined {
  try {
    return Reflect.get((isMap ? Map : Set).prototype, "size", collection);
  } catch {
    return undefined;
  }
}

export function entries(
  collection: object,
  depth: number,
  testKey: (key: unknown, depth: number) => boolean,
  testValue?: (value: unknown, depth: number) => boolean,
): boolean {
  return entriesOf(collection, depth, Boolean(testValue)).every(
    ([key, value]) => testKey(key, depth | 1) && (!testValue || testValue(value, depth | 1)),
  );
}
