import { isArray, isArrayLike, isIterable, isMap, isNullish, isObject, isPlainObject, isSet } from "./kinds.js";
import { attempt, read, type Class, type Passed } from "./predicate.js";

export { isDeepEqual } from "./deep-equal.js";

/** `NaN` for a value that holds nothing countable, so that every comparison fails. */
function sizeOf(value: unknown): number {
  if (isPlainObject(value)) return Object.keys(value).length;
  if (isArrayLike(value)) return value.length;
  return isMap(value) || isSet(value) ? value.size : NaN;
}

/** A string, array-like, `Map`, `Set` or plain object with nothing in it. */
export function isEmpty(value: unknown): boolean {
  return attempt(() => sizeOf(value) === 0);
}

/** A string, array-like, `Map`, `Set` or plain object with something in it. */
export function isNonEmpty<T>(value: T): value is NonNullable<T> & Passed<"non-empty"> {
  return attempt(() => sizeOf(value) > 0);
}

/** Whether the length, size or number of keys is `min`, or from `min` to `max`. */
export function hasLength(value: unknown, min: number, max: number = min): boolean {
  return attempt(() => {
    const size = sizeOf(value);
    return size >= Math.min(min, max) && size <= Math.max(min, max);
  });
}

/** The values of a `Map`, the elements of an iterable or array-like, and the own values of any other object. */
export function* elementsOf(collection: object): Iterable<unknown> {
  if (isMap(collection)) yield* collection.values();
  else if (isIterable(collection)) yield* collection;
  // Plain data such as `{ length: 2, width: 3 }` is no list: an array-like has its last element.
  else if (isArrayLike(collection) && (collection.length - 1 in collection || isBareList(collection))) {
    for (let index = 0; index < collection.length; index++) yield collection[index];
  } else yield* Object.values(collection);
}

function isBareList(list: ArrayLike<unknown>): boolean {
  return list.length === 0 && Object.keys(list).every((key) => key === "length");
}

/** A substring of a string, or an element of a collection. */
export function contains(value: unknown, part: unknown): boolean {
  if (typeof value === "string") return typeof part === "string" && value.includes(part);
  return attempt(() => {
    if (!isObject(value)) return false;
    if (isSet(value)) return value.has(part);
    for (const element of elementsOf(value)) if (element === part || Object.is(element, part)) return true;
    return false;
  });
}

/** A key of a `Map`, or an own property of another object. */
export function hasKey(value: unknown, key: unknown): boolean {
  return attempt(() => (isMap(value) ? value.has(key) : isObject(value) && Object.hasOwn(value, key as PropertyKey)));
}

export function isOneOf<const T>(value: unknown, allowed: Iterable<T>): value is T {
  return isObject(allowed) && contains(allowed, value);
}

/** Whether a path such as `"user.tags[0]"`, or a list of keys, leads to something other than `undefined`. */
export function has(value: unknown, path: string | readonly PropertyKey[]): boolean {
  return attempt(() => {
    const keys =
      typeof path === "string" ? path.replace(/\[(\d+)\]/g, (_, n, at) => (at ? `.${n}` : n)).split(".") : path;
    let found = value;
    for (const key of keys) {
      // What every object inherits, such as `constructor`, is no part of the data.
      if (isNullish(found) || (key in Object.prototype && !Object.hasOwn(found as object, key))) return false;
      found = read(found, key);
    }
    return found !== undefined;
  });
}

/** Whether the value has every property of `duck`, with the same `typeof`, and so on down through plain objects. */
export function isLike<T extends object>(value: unknown, duck: T): value is T {
  const kindOf = (member: unknown) => (member === null ? "null" : isArray(member) ? "array" : typeof member);
  return attempt(() => {
    const pending: [unknown, object][] = [[value, duck]];
    const seen = new Map<object, Set<unknown>>();
    for (const [owner, model] of pending) {
      if (!isObject(owner)) return false;
      if (seen.get(model)?.has(owner)) continue;
      seen.set(model, (seen.get(model) ?? new Set()).add(owner));
      for (const [key, expected] of Object.entries(model)) {
        const member = read(owner, key);
        if (kindOf(member) !== kindOf(expected)) return false;
        if (isPlainObject(expected)) pending.push([member, expected]);
      }
    }
    return true;
  });
}

/** Calls the value with no arguments, and says whether it threw; with `ErrorType`, an error of that class. */
export function throws(value: unknown, ErrorType?: Class): boolean {
  if (typeof value !== "function") return false;
  try {
    value();
    return false;
  } catch (error) {
    return typeof ErrorType !== "function" || attempt(() => error instanceof ErrorType);
  }
}
