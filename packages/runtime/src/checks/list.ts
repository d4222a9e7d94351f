import { span, spend } from "./budget.js";
import { describe, isArray, read } from "./read.js";

/** Whether a value is an array whose elements pass, without running getters. */
export function elements(list: unknown, depth: number, test: (element: unknown, depth: number) => boolean): boolean {
  if (!isArray(list)) return false;
  const length = read(list, "length") as number;
  const count = span(length, depth);
  for (let i = 0; i < length; i = ++i === count && i < length ? length - count : i) {
    const found = describe(list, i);
    if (found && !found.get && !test(found.value, depth | 1)) return false;
  }
  return spend(count, depth);
}

/** The positions to check in a list of this length. */
export function positions(length: number, depth: number): number[] {
  const found = [];
  const count = span(length, depth);
  for (let i = 0; i < length; i = ++i === count && i < length ? length - count : i) found.push(i);
  spend(count, depth);
  return found;
}

/** The keys to check in an object that has a `length` and a numeric index signature. */
export function indexesOf(value: unknown, depth: number): string[] {
  const length = read(value, "length");
  // A `length` in untrusted data must not decide how long a whole check takes.
  if (depth < 0) return Object.keys(value as object);
  return positions(typeof length === "number" && length > 0 ? length : 0, depth).map(String);
}
