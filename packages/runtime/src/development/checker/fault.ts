import type { CarriedMember } from "@typewarden/shape";
import type { MapKey } from "../../production/explicit/parts.js";

/** What is wrong with a value: itself, or some of its parts. A path is built only for a part that has failed. */
export interface Fault {
  value: unknown;
  /** The refinement or other rule that the value itself breaks. */
  rule: string | undefined;
  /** The user's own words for it. */
  message: string | undefined;
  parts: BadPart[] | undefined;
  /** What else is wrong with the same value, by another refinement or another part of an intersection. */
  also: Fault | undefined;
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
  /** For a member: what the module knows of it, and of all the members of its type. */
  member?: CarriedMember;
  siblings?: CarriedMember[];
}

export type Key = PropertyKey | MapKey;

export function refusal(value: unknown, rule?: string, message?: string): Fault {
  return { value, rule, message, parts: undefined, also: undefined };
}

/** Adds a bad part to what has been found in `owner`, if anything has. */
export function withPart(found: Fault | undefined, owner: unknown, slot: Slot, key: Key, fault: Fault): Fault {
  const whole = found ?? refusal(owner);
  (whole.parts ??= []).push({ slot, key, fault });
  return whole;
}

/** Both faults of one value. Neither is changed, as a search may have given them out before. */
export function together(first: Fault | undefined, second: Fault): Fault {
  return first ? { ...first, also: together(first.also, second) } : second;
}
