import { isDate } from "./builtin.js";
import { isArray } from "./kind.js";
import { BEHIND_GETTER, getPrototypeOf } from "./read.js";
import { positionsFrom } from "./sparse.js";

type Read = (owner: unknown, key: PropertyKey) => unknown;

/** V8 hashes a longer string by its length alone, so a `Map` of many such takes quadratic time. */
const HASHED_LENGTH = 16_000;

/**
 * Whether no two elements are equal: arrays and plain objects by their contents, dates by their time, and all else by
 * identity. Equal values get equal numbers, from the inside out, so the time is linear and no call stack is used.
 */
export function hasUniqueItems(list: unknown[], read: Read = (owner, key) => (owner as never)[key]): boolean {
  const all = elementsOf(list, read);
  if (all.every(isWellHashed)) return new Set(all).size === all.length;

  const numbers = new Map<unknown, number>();
  const byText = new Map<string, number>();
  let count = 0;
  const numberIn = <Key>(known: Map<Key, number>, key: Key) => known.get(key) ?? (known.set(key, count), count++);
  const numberOfText = (kind: string, text: string): number => {
    if (text.length <= HASHED_LENGTH) return numberIn(byText, `${kind} ${text}`);
    const pieces: number[] = [];
    for (let at = 0; at < text.length; at += HASHED_LENGTH)
      pieces.push(numberOfText("piece", text.slice(at, at + HASHED_LENGTH)));
    return numberOfText(`long-${kind}`, pieces.join());
  };
  const numberOf = (value: unknown) => {
    // What a getter gives is not known to a guard, so it equals nothing.
    if (value === BEHIND_GETTER) return count++;
    if (typeof value === "bigint") return numberOfText("bigint", value.toString(16));
    return typeof value === "string" ? numberOfText("string", value) : numberIn(numbers, value);
  };

  const elements = withoutLargest(all, read);
  const pending: { value: object; entries?: [string, unknown][] }[] = elements
    .filter(isData)
    .map((value) => ({ value }));
  for (let next; (next = pending.pop());) {
    const { value, entries } = next;
    if (entries) {
      const contents = [kindOf(value, read), entries.map(([key, part]) => [key, numberOf(part)])];
      numbers.set(value, numberOfText("object", JSON.stringify(contents)));
    } else if (!numbers.has(value)) {
      // Within itself, it goes by this first number.
      numberOf(value);
      const keys = Object.keys(value).sort();
      const own = keys.map((key): [string, unknown] => [key, read(value, key)]);
      pending.push({ value, entries: own });
      for (const [, part] of own) if (isData(part)) pending.push({ value: part });
    }
  }
  return new Set(elements.map(numberOf)).size === elements.length;
}

/** Holes are undefined, and two of them say all that more would. */
function elementsOf(list: unknown[], read: Read): unknown[] {
  const length = read(list, "length") as number;
  const elements: unknown[] = [];
  for (let position = 0; position < length; position++) {
    const element = read(list, position);
    elements.push(element);
    if (element !== undefined) continue;
    const later = positionsFrom(list, position + 1, length).map((next) => read(list, next));
    return elements.concat(later, elements.length + later.length < length ? [undefined] : []);
  }
  return elements;
}

/** Whether a `Set` tells a primitive from others in constant time. A bigint is hashed by its last digits alone. */
function isWellHashed(value: unknown): boolean {
  return typeof value === "string"
    ? value.length <= HASHED_LENGTH
    : typeof value === "number" || typeof value === "boolean";
}

/**
 * An element with more objects in it than any other equals none, and is not gone through. In a recursive type it would
 * otherwise be, once for each list around it. The elements are counted in step, and shared objects spoil the count.
 */
function withoutLargest(elements: unknown[], read: Read): unknown[] {
  const seen = new Set<object>();
  let counting = elements.filter(isData).map((element) => ({ element, pending: [element] }));
  for (; counting.length > 1; counting = counting.filter(({ pending }) => pending.length > 0)) {
    for (const { pending } of counting) {
      const next = pending.pop() as object;
      if (seen.size === seen.add(next).size) return elements;
      for (const key of Object.keys(next)) {
        const part = read(next, key);
        if (isData(part)) pending.push(part);
      }
    }
  }
  const [largest] = counting;
  return largest ? elements.filter((element) => element !== largest.element) : elements;
}

/** An array, a date or a plain object. Only the prototype is asked, as data can give itself a `constructor`. */
function isData(value: unknown): value is object {
  if (typeof value !== "object" || value === null || value === BEHIND_GETTER) return false;
  const prototype: unknown = getPrototypeOf(value);
  return isArray(value) || prototype === null || getPrototypeOf(prototype) === null || isDate(value);
}

function kindOf(value: object, read: Read): unknown {
  if (isArray(value)) return read(value, "length");
  return isDate(value) ? `at ${Date.prototype.getTime.call(value)}` : "";
}
