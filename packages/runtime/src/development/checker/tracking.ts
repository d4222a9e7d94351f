/** Reactive state is a proxy that notes who looks at it, and runs them again when it changes. It must not note a guard. */
import { isProxy } from "../builtins.js";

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
 * Whether an object may take a listing of its keys for a dependency, as any proxy may outside `untrack`. A browser cannot
 * tell a proxy, short of running its `get` trap, which may do anything.
 */
export function mayTrackKeys(value: object): boolean {
  return !untrack && isProxy?.(value) === true;
}
