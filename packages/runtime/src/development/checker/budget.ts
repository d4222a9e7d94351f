/** What bounds the cost of a guard's check. The checker and the code generated for `getters: "read"` both draw on it. */
import { BOUNDED_LEVELS } from "@typewarden/shape";

/** The longest collection that is checked whole. */
export const WHOLE_LENGTH = 200;

/** How many entries are checked at each end of a longer one. */
export const ENDS = 3;

/** Twice the promised 200 parts, as a union may try several arms. */
const ALLOWANCE = 400;

/** The value and its direct children, which are checked whatever is left of the budget. */
const ASSURED_LEVELS = 2;

/** How far into a value a check has gone. There are few depths, so each is made once and leads to the next. */
export interface Depth {
  /** The levels of recursive types that have been entered. */
  level: number;
  inCollection: boolean;
  /** No bound applies. */
  isWhole: boolean;
  /** The depth within one more level. */
  inner: Depth;
  /** The depth of a collection's entries. */
  entry: Depth;
}

function createDepth(level: number, isWhole: boolean, inner?: Depth, entry?: Depth): Depth {
  const depth = { level, inCollection: !entry, isWhole, inner, entry } as Depth;
  depth.inner ??= depth;
  depth.entry ??= depth;
  return depth;
}

function boundedFrom(level: number): Depth {
  const inner = level < BOUNDED_LEVELS ? boundedFrom(level + 1) : undefined;
  return createDepth(level, false, inner, createDepth(level, false, inner?.entry));
}

export const TOP = /* @__PURE__ */ boundedFrom(0);

export const WHOLE = /* @__PURE__ */ createDepth(0, true);

// Every guard writes these. A `var` costs least, as nothing need be tested before the write.

/** The parts that may still be checked. */
var fuel = 0;

var isUnderWay = false;

/** Whether the latest check has left a part of its value out. */
var isPartial = false;

/**
 * Begins a guard's check, unless one is under way. A check can reach the program's own code through a proxy's traps or
 * a getter, and guards in that code would look at the same value again without end.
 */
export function beginCheck(): boolean {
  if (isUnderWay) return false;
  isUnderWay = true;
  isPartial = false;
  fuel = ALLOWANCE;
  return true;
}

/** Passes the check's verdict on. */
export function endCheck(verdict?: boolean): boolean | undefined {
  isUnderWay = false;
  return verdict;
}

export function isChecking(): boolean {
  return isUnderWay;
}

/** Pays for parts that have passed, which leaves the wrong arms of a union free. */
export function pay(parts: number): true {
  fuel -= parts;
  return true;
}

/** Notes that the check under way leaves a part of its value out. */
export function leaveOut(): true {
  isPartial = true;
  return true;
}

export function wasPartial(): boolean {
  return isPartial;
}

export function paidSoFar(): number {
  return ALLOWANCE - fuel;
}

/** Whether the budget is gone, and what lies at this depth is not assured of a check. A level may have been `entered` already. */
export function isSpent(depth: Depth, entered = 0): boolean {
  return depth.level - entered >= ASSURED_LEVELS && fuel <= 0 && leaveOut();
}

/** Whether to check one more level of a recursive type. */
export function enterLevel(depth: Depth): boolean {
  // One level more proves that the value is not one of those that are promised a whole check.
  if (depth.level >= BOUNDED_LEVELS) fuel = 0;
  return !isSpent(depth);
}

/** How many entries to check at each end of a collection: all of them, or `ENDS`. */
export function sampleSize(length: number, depth: Depth): number {
  if (length <= 2 * ENDS || depth.isWhole) return length;
  const isAssured = depth.level < ASSURED_LEVELS && !depth.inCollection;
  if (length <= WHOLE_LENGTH && (fuel > 0 || isAssured)) return length;
  leaveOut();
  return ENDS;
}

/** The position to check after this one, where `count` entries are checked at each end. */
export function nextPosition(position: number, count: number, length: number): number {
  return position + 1 === count && count < length ? length - count : position + 1;
}
