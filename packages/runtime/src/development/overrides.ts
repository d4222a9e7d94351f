/** The values that a test has forced past the compiler on purpose. They pass every guard that they reach. */
import { state } from "../production/state.js";
import { isOfSomeClass } from "../production/values/instance.js";
import { isObject } from "../production/values/kind.js";
import { BEHIND_GETTER, peek } from "../production/values/read.js";
import { keysOf, soon } from "./builtins.js";
import { hasProxy } from "./checker/check.js";

/** How many of the objects within an overridden value are marked with it. */
const MOST_MARKED = 10_000;

function overrides(): NonNullable<typeof state.overrides> {
  return (state.overrides ??= { objects: new WeakSet(), calls: [] });
}

/** Marks a value, and the plain data within it, which the program may hand on by itself. */
export function override<Value>(value: Value): Value {
  const { objects, calls } = overrides();
  const parts = new Set<unknown>([value]);
  for (const part of parts) {
    if (!isObject(part)) {
      calls.at(-1)?.add(part);
    } else if (part !== BEHIND_GETTER && (part === value || isPlainData(part))) {
      objects.add(part);
      if (parts.size < MOST_MARKED && isPlainData(part)) for (const key of keysOf(part)) parts.add(peek(part, key));
    }
  }
  return value;
}

function isPlainData(value: object): boolean {
  try {
    return !hasProxy(value) && !isOfSomeClass(value);
  } catch {
    return false;
  }
}

/** Makes a call that has overridden arguments. A primitive cannot be told from its equals, so it passes only meanwhile. */
export function overriding<Result>(call: () => Result): Result {
  const { calls } = overrides();
  const primitives = new Set();
  calls.push(primitives);
  try {
    return call();
  } finally {
    calls.splice(calls.indexOf(primitives), 1);
  }
}

/** For an argument of a call that awaits another. A primitive passes until the running code has come to its end. */
export function overrideForTurn<Value>(value: Value): Value {
  const { calls } = overrides();
  const primitives = new Set();
  calls.push(primitives);
  void soon(() => calls.splice(calls.indexOf(primitives), 1));
  return override(value);
}

export function isOverridden(value: unknown): boolean {
  if (!state.overrides) return false;
  const { objects, calls } = state.overrides;
  return isObject(value) ? objects.has(value) : calls.some((primitives) => primitives.has(value));
}
