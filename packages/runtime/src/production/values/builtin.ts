import { sizeOf } from "./collection.js";

/** Whether a value really is the built-in, from any realm. Validators use this, as a name proves nothing. */
export function builtin(value: unknown, name: string): boolean {
  if (name === "Map" || name === "Set") return sizeOf(value, name === "Map") !== undefined;
  if (name === "Date") return isDate(value);
  const type = (globalThis as Record<string, unknown>)[name];
  if (typeof type === "function" && value instanceof type) return true;
  // Data can give itself a tag, but no tag that it merely inherits.
  const tag = Object.prototype.toString.call(value);
  const isTagged = tag === `[object ${name}]` || tag.endsWith(`.${name}]`);
  return isTagged && typeof value === "object" && value !== null && !Object.hasOwn(value, Symbol.toStringTag);
}

export function isDate(value: unknown): boolean {
  // An exception is slow, and parsed data, which a union may bring here, is never a date.
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  try {
    if (!(value instanceof Date) && Object.getPrototypeOf(value) === Object.prototype) return false;
    Date.prototype.getTime.call(value);
    return true;
  } catch {
    return false;
  }
}

/** An object whose own keys are its contents, as those of an array, a `Map` or a `Date` are not. */
export function isRecord(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype ||
    /^\[object (Object|Module)]$/.test(Object.prototype.toString.call(value))
  );
}

/** An object whose contents lie under numeric keys. */
export function isIndexed(value: unknown): boolean {
  return Array.isArray(value) || isRecord(value) || ArrayBuffer.isView(value);
}

export const allKeysOf: (owner: object) => string[] = /* @__PURE__ */ (() => Object.keys)();

/** For a type whose members are all optional, the compiler asks all but a plain object for one of them. */
export function hasAnyOf(value: unknown, keys: PropertyKey[]): boolean {
  return keys.some((key) => key in Object(value));
}
