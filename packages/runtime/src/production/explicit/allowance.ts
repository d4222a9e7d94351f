/**
 * Generated checks of whole values recurse and keep no record of what they have seen. So they give up, by throwing, on a
 * value that may be cyclic or heavily shared, and the checker then decides.
 */
import { someEntry } from "../values/collection.js";

/** The parts that the running check may still look at. */
var allowance = 0;

/** Starts a check, and gives the nesting of its value. */
export function allow(parts: number): number {
  allowance = parts;
  return 0;
}

export function charge(parts: number): true {
  if ((allowance -= parts) < 0) throw "too large";
  return true;
}

export const allKeysOf: (owner: object) => string[] = Object.keys;

type Test = (value: unknown, nesting: number) => boolean;

/** Whether every entry of a `Map` or, without `testValue`, of a `Set` passes. */
export function entries(collection: object, nesting: number, testKey: Test, testValue?: Test): boolean {
  const fails = (key: unknown, value: unknown) => !testKey(key, nesting) || testValue?.(value, nesting) === false;
  return !someEntry(collection, testValue !== undefined, fails);
}
