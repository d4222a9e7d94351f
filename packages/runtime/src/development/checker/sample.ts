/** Which entries of a record, `Map` or `Set` a guard looks at. */
import { givesWhatItStores, sizeOf } from "../../production/values/collection.js";
import { peek } from "../../production/values/read.js";
import { keysOf } from "../builtins.js";
import { ENDS, leaveOut, nextPosition, pay, sampleSize, WHOLE_LENGTH, type Depth } from "./budget.js";

/** The keys at the ends of large collections, each with the number of checks that may still use them. */
const ends = /* @__PURE__ */ new WeakMap<object, { keys: unknown[]; uses: number }>();

/**
 * The last key of a record, `Map` or `Set` can only be found by listing them all, so those at the ends of a large one are
 * remembered for as many checks as it has keys, which keeps the average cost constant.
 */
export function sampleKeys<Key = string>(
  owner: object,
  depth: Depth,
  list = keysOf as (owner: object) => Key[],
): Key[] {
  if (depth.isWhole) return list(owner);
  const known = ends.get(owner);
  if (known && known.uses-- > 0) {
    leaveOut();
    return known.keys as Key[];
  }
  const keys = list(owner);
  const count = sampleSize(keys.length, depth);
  pay(count);
  if (keys.length > WHOLE_LENGTH) ends.set(owner, { keys, uses: keys.length });
  if (count < keys.length) keys.splice(count, keys.length - 2 * count);
  return keys;
}

/** The keys to check in an object that has a `length` and a numeric index signature. */
export function sampleIndexes(owner: object, depth: Depth): string[] {
  // A `length` in untrusted data must not decide how long a whole check takes.
  if (depth.isWhole) return keysOf(owner);
  const length = peek(owner, "length");
  if (typeof length !== "number" || !(length > 0)) return [];
  const count = sampleSize(length, depth);
  const keys: string[] = [];
  for (let i = 0; i < length; i = nextPosition(i, count, length)) keys.push(String(i));
  pay(count);
  return keys;
}

type IsEnough = (key: unknown, value: unknown, position: number) => boolean;

/**
 * Shows the entries to check to `isEnough`, until it says yes. A look-alike has none, and nor has a subclass with readers
 * of its own, as those methods are the program's code.
 */
export function someSampledEntry(collection: object, isMap: boolean, depth: Depth, isEnough: IsEnough): boolean {
  const size = sizeOf(collection, isMap);
  if (!size || !givesWhatItStores(collection, isMap)) return false;
  const { prototype } = (isMap ? Map : Set) as MapConstructor;
  const keys = sampleKeys(collection, depth, () => [...prototype.keys.call(collection)]);
  return keys.some(
    (key, i) =>
      prototype.has.call(collection, key) &&
      isEnough(key, prototype.get?.call(collection, key), i < ENDS ? i : size - keys.length + i),
  );
}
