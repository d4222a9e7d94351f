import { typewardenRelay } from "../report/relay.js";
import { isArray, isObject } from "../../production/values/kind.js";
import { BEHIND_GETTER, contentOf, describe } from "../../production/values/read.js";
import { keysOf } from "../builtins.js";
import { hasProxy } from "../checker/check.js";
import { mayTrackKeys, untracked } from "../checker/tracking.js";

type Check = (value: unknown) => unknown;
type Then = (this: unknown, resolve: (value: unknown) => void, reject: (reason: unknown) => void) => unknown;

/** A proxy may show that it has a `then`, and give its value only to a read. */
const WITHOUT_VALUE = {};

/**
 * Checks what an async function returns, once it has settled. Returning a promise costs a microtask to call its `then`
 * and one to hear back; standing in as a thenable keeps exactly those, where `await` or `.then()` would not.
 * `onSkipped` is called when there will be no value to check.
 */
export function settle(result: unknown, check: Check, onSkipped?: () => void, from: object = settle): unknown {
  const shown = thenOf(result);
  // The engine would make this read, and now reads the stand-in instead.
  const then = shown === WITHOUT_VALUE ? (result as { then: unknown }).then : shown;
  // Only the engine may run a getter, and it will do so once.
  if (then === BEHIND_GETTER) {
    onSkipped?.();
    return result;
  }
  if (typeof then !== "function") return typewardenRelay(from, check, [result]);
  return {
    // oxlint-disable-next-line unicorn/no-thenable
    then(resolve: (value: unknown) => void, reject: (reason: unknown) => void) {
      const fulfilled = (value: unknown) => {
        try {
          resolve(settle(value, check, onSkipped, fulfilled));
        } catch (violation) {
          reject(violation);
        }
      };
      const rejected = (reason: unknown) => {
        onSkipped?.();
        reject(reason);
      };
      (then as Then).call(result, fulfilled, rejected);
    },
  };
}

/** Checks what an async generator gives out, unless it is a promise: waiting for that would add microtasks. */
export function unlessThenable(value: unknown, check: Check): unknown {
  return thenOf(value) ? value : typewardenRelay(unlessThenable, check, [value]);
}

/** What can be seen of a value's `then` without a read. It gives nothing for a value that is no thenable. */
export function thenOf(value: unknown): Then | object | undefined {
  if (!isObject(value)) return undefined;
  try {
    const descriptor = describe(value, "then");
    if (!descriptor) return hasProxy(value) && !isArray(value) && mayMakeMembers(value) ? BEHIND_GETTER : undefined;
    const then = contentOf(descriptor);
    if (then === undefined) return WITHOUT_VALUE;
    return typeof then === "function" || then === BEHIND_GETTER ? (then as object) : undefined;
  } catch {
    return BEHIND_GETTER;
  }
}

/** A proxy that shows no member at all makes them on demand, and so may one whose keys must not be listed. */
function mayMakeMembers(proxy: object): boolean {
  return untracked(() => mayTrackKeys(proxy) || keysOf(proxy).length === 0);
}
