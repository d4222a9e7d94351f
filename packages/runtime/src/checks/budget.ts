/**
 * What bounds the cost of a check. Checks of collections and recursive types take a `depth`, which grows by 2 for each
 * level of a recursive type and is odd within a collection. A negative depth asks for the whole value,
 * and -1 does so with no limit.
 */

import { DEEPEST } from "../../../shape/src/limits.js";

/** The longest collection that is checked whole. */
export const WHOLE_LENGTH = 200;

/** How many entries are checked at each end of a longer one. */
export const ENDS = 3;

/** Twice the promised size, as a union may try several arms. */
const ALLOWANCE = 400;

// Every guard writes these two. Small integers in a `var` cost least, as nothing need be tested before the write.

/** The parts that may still be checked. */
var fuel = 0;

var busy = 0;

/**
 * Begins a guard's check, unless one is under way. A check can reach the program's own code through a proxy's traps or
 * a getter, and guards in that code would look at the same value again without end.
 */
export function begin(): 0 | 1 {
  if (busy) return 0;
  fuel = ALLOWANCE;
  return (busy = 1);
}

/** Passes the check's verdict on. */
export function end(verdict?: unknown): unknown {
  busy = 0;
  return verdict;
}

export function isChecking(): boolean {
  return busy > 0;
}

/**
 * Begins a check of a whole value. Generated checks recurse and keep no record of what they have seen, so they give up
 * by throwing on a value that may be cyclic, heavily shared or too deep for the stack. The runtime then walks it.
 */
export function startWhole(allowance: number): number {
  fuel = allowance;
  return 2 * DEEPEST;
}

/**
 * Whether to check one more level of a recursive type. The value and its children always are. A level pays for its parts
 * once they have passed, which leaves the wrong arms of a union free.
 */
export function enter(depth: number): boolean {
  // A fifth level proves that the value is not one of those that are promised a whole check.
  spend(depth > 7 || (depth < 0 && depth > DEEPEST) ? 1e7 : +(depth < 0), depth);
  return depth < 4 || fuel > 0;
}

/** How many entries to check at each end of a collection: all of them, or `ENDS`. */
export function span(length: number, depth: number): number {
  return depth < 0 || length <= 2 * ENDS || (length <= WHOLE_LENGTH && (fuel > 0 || depth === 0 || depth === 2))
    ? length
    : ENDS;
}

/** Pays for the parts that were checked. */
export function spend(parts: number, depth: number): true {
  if ((fuel -= parts) < 0 && depth < -1) throw 0;
  return true;
}

/** Whether the budget is gone, and this lies within one of the direct children or deeper. */
export function isSpent(depth: number): boolean {
  return depth > 3 && fuel <= 0;
}
