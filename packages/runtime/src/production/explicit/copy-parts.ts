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

/** `slice` goes through every hole, so it is used only on a list that has an element at least this often. */
const STRIDE = 64;

/** A plain array with the same elements and holes. */
export function shallowCopy(list: unknown[]): unknown[] {
  const { length } = list;
  let probe = STRIDE;
  while (probe < length && probe in list) probe += STRIDE;
  if (probe >= length && list.constructor === Array && list.slice === Array.prototype.slice) return list.slice();
  const copy: unknown[] = [];
  for (const position of positionsFrom(list, 0, length)) copy[position] = list[position];
  copy.length = length;
  return copy;
}

export const parseJson: (text: string) => unknown = /* @__PURE__ */ (() => JSON.parse)();

/** Copies in place the rest of a list that has been found to have a hole. */
export function fillSparse(list: unknown[], start: number, end: number, copyElement: Copy): void {
  for (const position of positionsFrom(list, start, end)) list[position] = copyElement(list[position]);
}

export function copySet(set: Set<unknown>, copyElement?: Copy): Set<unknown> {
  return new Set(copyElement ? Array.from(set, copyElement) : set);
}

export function copyMap(
  map: Map<unknown, unknown>,
  copyKey: Copy = keep,
  copyValue: Copy = keep,
): Map<unknown, unknown> {
  const copy = new Map();
  for (const [key, value] of map) copy.set(copyKey(key), copyValue(value));
  return copy;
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
