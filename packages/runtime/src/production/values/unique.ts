import { constructorName } from "./instance.js";
import { isArray, isObject } from "./kind.js";
import { BEHIND_GETTER, getPrototypeOf, peek } from "./read.js";

/**
 * Whether no two elements are equal: arrays and plain objects by their contents, dates by their time, and all else by
 * identity. Equal values get equal numbers, from the inside out, so the time is linear and no call stack is used.
 */
export function hasUniqueItems(list: object): boolean {
  const numbers = new Map<unknown, number>();
  const byContents = new Map<string, number>();
  let count = 0;
  const numberOf = (value: unknown) => {
    // What a getter gives is not known, so it equals nothing.
    if (!numbers.has(value) || value === BEHIND_GETTER) numbers.set(value, count++);
    return numbers.get(value)!;
  };

  const indexes = Object.keys(list).filter((key) => /^\d+$/.test(key));
  const elements = withoutLargest(indexes.map((key) => peek(list, key)));
  const pending: { value: unknown; keys?: string[] }[] = elements.map((value) => ({ value }));
  for (let next; (next = pending.pop());) {
    const { value, keys } = next;
    if (keys) {
      const contents = contentsOf(value as object, keys, numberOf);
      if (!byContents.has(contents)) byContents.set(contents, numberOf(value));
      numbers.set(value, byContents.get(contents)!);
    } else if (isData(value) && !numbers.has(value)) {
      // Within itself, it goes by this first number.
      numberOf(value);
      const own = Object.keys(value).sort();
      pending.push({ value, keys: own });
      for (const key of own) pending.push({ value: peek(value, key) });
    }
  }
  return new Set(elements.map(numberOf)).size === elements.length;
}

/**
 * An element with more objects in it than any other equals none, and is not gone through. In a recursive type it would
 * otherwise be, once for each list around it. The elements are counted in step, and shared objects spoil the count.
 */
function withoutLargest(elements: unknown[]): unknown[] {
  const seen = new Set<object>();
  let counting = elements.filter(isData).map((element) => ({ element, pending: [element] }));
  for (; counting.length > 1; counting = counting.filter(({ pending }) => pending.length > 0)) {
    for (const { pending } of counting) {
      const next = pending.pop()!;
      if (seen.size === seen.add(next).size) return elements;
      for (const key of Object.keys(next)) {
        const part = peek(next, key);
        if (isData(part)) pending.push(part);
      }
    }
  }
  const [largest] = counting;
  return largest ? elements.filter((element) => element !== largest.element) : elements;
}

function isData(value: unknown): value is object {
  if (!isObject(value) || value === BEHIND_GETTER) return false;
  return isArray(value) || getPrototypeOf(value) === null || /^(Object|Date)$/.test(constructorName(value));
}

function contentsOf(value: object, keys: string[], numberOf: (value: unknown) => number): string {
  const kind = isArray(value)
    ? peek(value, "length")
    : value instanceof Date
      ? `at ${Date.prototype.getTime.call(value)}`
      : "";
  return JSON.stringify([kind, keys, keys.map((key) => numberOf(peek(value, key)))]);
}
