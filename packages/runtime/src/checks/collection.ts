import { ENDS, span, spend, WHOLE_LENGTH } from "./budget.js";
import { keysOf, samples } from "./keyed.js";

/** How often a change of size makes a large `Map` or `Set` be listed again at once. Every time would make filling it quadratic. */
const EAGER_LISTINGS = 8;

const listed = /* @__PURE__ */ new WeakMap<object, { size: number; times: number }>();

type Look<Found> = (key: unknown, value: unknown, position: number) => Found | undefined;

/**
 * The first thing that `look` finds in the entries to check of a `Map` or `Set`. A look-alike has none, as its methods
 * are the program's own code.
 */
export function findEntry<Found>(
  collection: object,
  depth: number,
  isMap: boolean,
  look: Look<Found>,
): Found | undefined {
  const size = sizeOf(collection, isMap);
  if (!size) return undefined;
  const { prototype } = (isMap ? Map : Set) as MapConstructor;
  if (depth >= 0 && size > WHOLE_LENGTH) return findAtEnds(collection, depth, prototype, size, look);
  const count = span(size, depth);
  spend(count, depth);
  let found: Found | undefined;
  let position = 0;
  prototype.forEach.call(collection, (value, key) => {
    if (position < count || position >= size - count) found ||= look(key, value, position);
    position++;
  });
  return found;
}

function findAtEnds<Found>(
  collection: object,
  depth: number,
  prototype: Map<unknown, unknown>,
  size: number,
  look: Look<Found>,
): Found | undefined {
  const last = listed.get(collection);
  if (last?.size !== size && (last?.times ?? 0) < EAGER_LISTINGS) {
    samples.delete(collection);
    listed.set(collection, { size, times: (last?.times ?? 0) + 1 });
  }
  const keys = keysOf(collection, depth, () => [...prototype.keys.call(collection)]);
  let found: Found | undefined;
  keys.forEach((key, i) => {
    if (prototype.has.call(collection, key))
      found ||= look(key, prototype.get?.call(collection, key), i < ENDS ? i : size - keys.length + i);
  });
  return found;
}

function sizeGetterOf(prototype: object): () => number {
  return Object.getOwnPropertyDescriptor(prototype, "size")!.get!;
}

const mapSize = /* @__PURE__ */ sizeGetterOf(Map.prototype);
const setSize = /* @__PURE__ */ sizeGetterOf(Set.prototype);

export function sizeOf(collection: unknown, isMap?: boolean): number | undefined {
  try {
    return isMap ? mapSize.call(collection) : setSize.call(collection);
  } catch {
    return undefined;
  }
}

type Test = (value: unknown, depth: number) => boolean;

export function entries(collection: object, depth: number, testKey: Test, testValue?: Test): boolean {
  const isWrong: Look<boolean> = (key, value) =>
    !testKey(key, depth | 1) || (testValue && !testValue(value, depth | 1));
  return !findEntry(collection, depth, Boolean(testValue), isWrong);
}
