/** What the generated copiers of `parse` call. They use no global, as the module may have shadowed any. */
import { positionsFrom } from "../values/sparse.js";

type Copy = (value: unknown) => unknown;

/** Ends the copy of a bad value whose fault the copy would not show. */
export function refuse(): never {
  throw "This value has no copy.";
}

export function keep(value: unknown): unknown {
  return value;
}

/** A list that is given its room at once is filled several times faster. A sparse one may claim a length of billions. */
export function emptyList(length: number): unknown[] {
  // oxlint-disable-next-line unicorn/no-new-array
  return new Array(Math.min(length, 1e6));
}

export const parseJson: (text: string) => unknown = /* @__PURE__ */ (() => JSON.parse)();

/** Copies the rest of a list that has been found to have a hole. */
export function fillSparse(copy: unknown[], list: unknown[], start: number, end: number, copyElement: Copy): void {
  copy.length = end;
  for (const position of positionsFrom(list, start, end)) copy[position] = copyElement(list[position]);
}

/** Copies a `Map` or, without `copyValue`, a `Set`. */
export function copyEntries(collection: object, copyKey: Copy, copyValue?: Copy): object {
  if (!copyValue) return new Set(Array.from(collection as Set<unknown>, (element) => copyKey(element)));
  return new Map(Array.from(collection as Map<unknown, unknown>, ([key, value]) => [copyKey(key), copyValue(value)]));
}

/** An assignment is many times faster, and does the same unless the key is inherited. */
export function define(copy: object, key: PropertyKey, value: unknown): void {
  if (key in copy) Reflect.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
  else (copy as Record<PropertyKey, unknown>)[key] = value;
}

/** Whether an object has a class, without which its methods would not work. */
export function hasClass(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype !== null && Object.getPrototypeOf(prototype) !== null;
}

export function isError(value: unknown): boolean {
  return value instanceof Error;
}
