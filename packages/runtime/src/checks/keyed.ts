import { span, spend, WHOLE_LENGTH } from "./budget.js";

/** The keys at the ends of large collections, each with the number of checks that may still use them. */
export const samples = new WeakMap<object, [keys: unknown[], uses: number]>();

/**
 * The keys to check. The last key of a record, `Map` or `Set` can only be found by listing them all, so those at the
 * ends of a large one are remembered for as many checks as it has keys, which keeps the average cost constant.
 */
export function keysOf<Key = string>(
  owner: object,
  depth: number,
  list = Object.keys as (owner: object) => Key[],
): Key[] {
  const known = samples.get(owner);
  if (depth >= 0 && known && known[1]-- > 0) return known[0] as Key[];
  const keys = list(owner);
  const count = span(keys.length, depth);
  spend(count, depth);
  if (depth >= 0 && keys.length > WHOLE_LENGTH) samples.set(owner, [keys, keys.length]);
  if (count < keys.length) keys.splice(count, keys.length - 2 * count);
  return keys;
}

/** The keys for a validator to check. */
export function allKeysOf(owner: object, depth: number): string[] {
  const all = Object.keys(owner);
  return spend(all.length, depth) && all;
}
