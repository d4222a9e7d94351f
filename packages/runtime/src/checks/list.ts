import { span, spend } from "./budget.js";
import { describe, isArray, read } from "./read.js";

/** Calls `look` for the positions to check in a list of this length, and tells whether it found nothing at any. */
export function eachPosition(length: number, depth: number, look: (index: number) => unknown): boolean {
  const count = span(length, depth);
  for (let i = 0; i < length; i = ++i === count && i < length ? length - count : i) if (look(i)) return false;
  return spend(count, depth);
}

/** Whether a value is an array whose elements pass, without running getters. */
export function elements(list: unknown, depth: number, test: (element: unknown, depth: number) => boolean): boolean {
  return (
    isArray(list) &&
    eachPosition(read(list, "length") as number, depth, (i) => {
      const found = describe(list, i);
      return found && !found.get && !test(found.value, depth | 1);
    })
  );
}

/** The keys to check in an object that has a `length` and a numeric index signature. */
export function indexesOf(value: unknown, depth: number): string[] {
  const length = read(value, "length");
  // A `length` in untrusted data must not decide how long a whole check takes.
  if (depth < 0) return Object.keys(value as object);
  const keys: string[] = [];
  if (typeof length === "number" && length > 0) eachPosition(length, depth, (i) => void keys.push(String(i)));
  return keys;
}
