export const { getOwnPropertyDescriptor, getPrototypeOf } = Object;

export const { isArray } = Array;

/** A property's descriptor, own or inherited. */
export function describe(value: unknown, key: PropertyKey): PropertyDescriptor | undefined {
  let found;
  for (let owner = value; owner != null && !(found = getOwnPropertyDescriptor(owner, key));)
    owner = getPrototypeOf(owner);
  return found;
}

/**
 * Reads a property without running a getter or a proxy's `get` trap. For a getter it returns this function itself,
 * which every check lets pass.
 */
export function read(value: unknown, key: PropertyKey): unknown {
  const found = describe(value, key);
  return found?.get ? read : found?.value;
}

/** `read` for one object. Most of the cost of an absent member is the way up to `Object.prototype`, which this spares. */
export function readerOf(value: unknown): typeof read {
  return getPrototypeOf(value) === Object.prototype ? readOwn : read;
}

function readOwn(value: unknown, key: PropertyKey): unknown {
  const found = getOwnPropertyDescriptor(value, key);
  return found?.get ? read : found?.value;
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" ? value !== null : typeof value === "function";
}
