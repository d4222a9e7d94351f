import { isObject, read } from "./read.js";

type Check = (value: unknown) => unknown;
type Then = (this: unknown, resolve: (value: unknown) => void, reject: (reason: unknown) => void) => unknown;

/**
 * Checks what an async function returns, once it has settled. Returning a promise costs a microtask to call its `then`
 * and one to hear back; standing in as a thenable keeps exactly those, where `await` or `.then()` would not.
 * `onSkipped` is called when there will be no value to check.
 */
export function settle(result: unknown, check: Check, onSkipped?: () => void): unknown {
  const then = thenOf(result);
  if (!then) return check(result);
  // Only the engine may run a getter, and it will do so once.
  if (then === read) {
    onSkipped?.();
    return result;
  }
  return {
    // oxlint-disable-next-line unicorn/no-thenable
    then(resolve: (value: unknown) => void, reject: (reason: unknown) => void) {
      const fulfilled = (value: unknown) => {
        try {
          resolve(settle(value, check, onSkipped));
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
  return thenOf(value) ? value : check(value);
}

export function thenOf(value: unknown): Then | typeof read | undefined {
  try {
    const then = isObject(value) && read(value, "then");
    return typeof then === "function" ? (then as Then) : undefined;
  } catch {
    return read;
  }
}
