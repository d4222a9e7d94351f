export const { isArray } = Array;

export function isObject(value: unknown): value is object {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

/** `isArray`, which does not throw for a revoked proxy. */
export function isList(value: unknown): boolean {
  try {
    return isArray(value);
  } catch {
    return false;
  }
}

/** An object that is neither an array nor a function. */
export function isKeyed(value: unknown): boolean {
  return typeof value === "object" && value !== null && !isList(value);
}

/** The kind of a value, as violations give it. */
export function kindOf(value: unknown): string {
  return value === null ? "null" : isList(value) ? "array" : typeof value;
}
