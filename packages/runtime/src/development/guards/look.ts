import { beginCheck, endCheck, type Depth } from "../checker/budget.js";
import type { Walk } from "../checker/check.js";
import { untrack } from "../checker/tracking.js";

/** Holds a value, or the arguments of a call, against what is expected of it. */
export type Look<Expected, Value, Result> = (expected: Expected, value: Value, walk: Walk, depth: Depth) => Result;

/** Runs a guard's check. It gives nothing within another check, where guards do nothing. */
export function checking<Expected, Value, Result>(
  look: Look<Expected, Value, Result>,
  expected: Expected,
  value: Value,
  walk: Walk,
  depth: Depth,
): Result | undefined {
  if (!beginCheck()) return undefined;
  try {
    return untrack ? untrack(look.bind(undefined, expected, value, walk, depth)) : look(expected, value, walk, depth);
  } finally {
    endCheck();
  }
}

/**
 * The second look at a value that has been refused. It finds all the faults, and makes sure of them by ordinary reads, since a
 * proxy may give out other values than it shows.
 */
export function gathering<Expected, Value, Result>(
  look: Look<Expected, Value, Result>,
  expected: Expected,
  value: Value,
  walk: Walk,
  depth: Depth,
): Result | undefined {
  walk.gathers = true;
  walk.skipsSeen = false;
  if (walk.reads === "passive") walk.reads = "confirming";
  return checking(look, expected, value, walk, depth);
}
