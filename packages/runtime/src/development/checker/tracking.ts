/** Reactive state is a proxy that notes who looks at it, and runs them again when it changes. It must not note a guard. */
import { getPrototypeOf } from "../../production/values/read.js";
import { getProperty, isProxy } from "../builtins.js";

type Untrack = <Result>(look: () => Result) => Result;

/** The framework's way to run code that gains no dependency, once a component has handed it in. */
export let untrack: Untrack | undefined;

export function lookInside(given: Untrack): void {
  untrack = given;
}

export function untracked<Result>(look: () => Result): Result {
  return untrack ? untrack(look) : look();
}

/**
 * Whether an object may take a listing of its keys for a dependency. Any proxy may. Where the host cannot tell a proxy, or
 * `untrack` makes it safe to look into those of the framework, this goes by how the object answers a read.
 */
export function mayTrackKeys(value: object): boolean {
  if (isProxy?.(value) === false) return false;
  return (isProxy !== undefined && !untrack) || ignoresReceiver(value);
}

const withoutPrototype = /* @__PURE__ */ Object.create(null) as object;

/**
 * `__proto__` is a getter that plain objects inherit, and that gives the prototype of the read's receiver. A proxy that reads
 * from its target instead gives the target's. No state changes under that key, so this read makes nothing run again.
 */
function ignoresReceiver(value: object): boolean {
  return getProperty(value, "__proto__", withoutPrototype) === getPrototypeOf(value);
}
