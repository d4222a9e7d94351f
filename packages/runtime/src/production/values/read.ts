/** Ways to look at a value that run no getter and no `get` or `has` trap. */

export const { getOwnPropertyDescriptor, getPrototypeOf } = Object;

/** What a passive read gives for a property that has a getter. Every check lets it pass. */
export const BEHIND_GETTER: object = {};

/** A property's descriptor, own or inherited. */
export function describe(value: unknown, key: PropertyKey): PropertyDescriptor | undefined {
  for (let owner = value; owner != null; owner = getPrototypeOf(owner)) {
    const found = getOwnPropertyDescriptor(owner, key);
    if (found) return found;
  }
  return undefined;
}

export function contentOf(descriptor: PropertyDescriptor | undefined): unknown {
  if (descriptor === undefined) return undefined;
  const { value } = descriptor as { value?: unknown };
  return value === undefined && descriptor.get ? BEHIND_GETTER : value;
}

export function peek(value: unknown, key: PropertyKey): unknown {
  return value == null
    ? undefined
    : contentOf(getOwnPropertyDescriptor(value, key) ?? describe(getPrototypeOf(value), key));
}
