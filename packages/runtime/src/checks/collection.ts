import { ENDS, WHOLE_LENGTH } from "./budget.js";
import { keysOf, samples } from "./keyed.js";

export type Entry = [key: unknown, value: unknown, position: number];

/** How often a change of size makes a large `Map` or `Set` be listed again at once. Every time would make filling it quadratic. */
const EAGER_LISTINGS = 8;

const listed = /* @__PURE__ */ new WeakMap<object, { size: number; times: number }>();

/** The entries to check in a `Map` or `Set`. None in a look-alike, whose methods are the program's own code. */
export function entriesOf(collection: object, depth: number, isMap?: boolean): Entry[] {
  const { prototype } = (isMap ? Map : Set) as MapConstructor;
  const size = sizeOf(collection, isMap);
  if (size === undefined) return [];
  const last = listed.get(collection);
  if (size <= WHOLE_LENGTH) samples.delete(collection);
  else if (last?.size !== size && (last?.times ?? 0) < EAGER_LISTINGS) {
    samples.delete(collection);
    listed.set(collection, { size, times: (last?.times ?? 0) + 1 });
  }
  const keys = keysOf(collection, depth, () => [...prototype.keys.call(collection)]);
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

type Test = (value: unknown, depth: number) => boolean;

export function entries(collection: object, depth: number, testKey: Test, testValue?: Test): boolean {
  return entriesOf(collection, depth, Boolean(testValue)).every(
    ([key, value]) => testKey(key, depth | 1) && (!testValue || testValue(value, depth | 1)),
  );
}
