/** What is wrong with a value: itself, or some of its parts. A path is built only for a part that has failed. */
export interface Fault {
  value: unknown;
  /** The refinement or other rule that the value itself breaks. */
  rule: string | undefined;
  /** The user's own words for it. */
  message: string | undefined;
  parts: BadPart[] | undefined;
  /** The number of innermost faults. */
  count: number;
  /** How the value misses the other arms of a union. A baseline may know it by one of those. */
  rivals?: Fault[];
}

export interface BadPart {
  slot: Slot;
  key: Key;
  fault: Fault;
}

/** A place in a type, such as a member or the elements of an array. */
export interface Slot {
  /** The type as written there. */
  expected: string;
  /** Whether its keys come from the data. */
  isData: boolean;
}

export type Key = PropertyKey | MapKey;

/** The way to a key of a `Map`, or to the value under one. */
export type MapKey = { position: number } | { under: unknown };

export function refusal(value: unknown, rule?: string, message?: string): Fault {
  return { value, rule, message, parts: undefined, count: 1 };
}

/** Adds a bad part to what has been found in `owner`, if anything has. */
export function withPart(found: Fault | undefined, owner: unknown, slot: Slot, key: Key, fault: Fault): Fault {
  const part = { slot, key, fault };
  if (!found) return { value: owner, rule: undefined, message: undefined, parts: [part], count: fault.count };
  found.parts!.push(part);
  found.count += fault.count;
  return found;
}
