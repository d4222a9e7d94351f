/** The terms in which generated code explains a refused value, one level at a time. The verdicts are those of its checks. */
import { rethrowSetupError } from "../setup-error.js";
import { isArray } from "../values/kind.js";
import { positionsFrom } from "../values/sparse.js";
import type { Run } from "./run.js";

export const MAX_FAULTS = 100;

/** Says why a value does not have a shape. It says nothing where the value is not even of the shape's kind. */
export type Explain = (value: unknown, run: Run) => Explanation;

export type Explanation = Part[] | Objection | undefined;

/** What is wrong with the value itself. */
export interface Objection {
  rule?: string | undefined;
  /** The user's own words. */
  message?: string | undefined;
}

export interface Part {
  key: PropertyKey | MapKey;
  /** Whether the key comes from the value, and not from the type. */
  isData: boolean;
  expected: string;
  value: unknown;
  fits: boolean;
  explain: Explain | undefined;
  /** What the member says about the arm of a union, if more than others do. */
  role?: "tag" | "unwanted" | undefined;
}

/** The way to a key of a `Map`, or to the value under one. */
export type MapKey = { position: number } | { under: unknown };

/** Explains a part that is wrong whatever it holds. */
export function breaking(rule: string): Explain {
  return () => ({ rule });
}

export function member(
  key: PropertyKey,
  expected: string,
  value: unknown,
  fits: boolean,
  explain?: Explain,
  role?: Part["role"],
): Part {
  return { key, isData: false, expected, value, fits, explain, role };
}

export function entry(key: Part["key"], expected: string, value: unknown, fits: boolean, explain?: Explain): Part {
  return { key, isData: true, expected, value, fits, explain };
}

/** A part that throws when it is read is the bad one, and not the object that holds it. */
export function passes(check: (value: unknown) => boolean, value: unknown): boolean {
  try {
    return check(value);
  } catch (error) {
    return rethrowSetupError(error);
  }
}

export function badElements(
  list: unknown[],
  start: number,
  end: number,
  expected: string,
  fits: (element: unknown) => boolean,
  explain?: Explain,
): Part[] {
  const bad: Part[] = [];
  const isEnough = (position: number, element: unknown) =>
    !fits(element) && bad.push(entry(position, expected, element, false, explain)) >= MAX_FAULTS;
  for (let position = start; position < end; position++) {
    const element = list[position];
    if (isEnough(position, element)) break;
    if (element !== undefined || position in list) continue;
    // The first hole speaks for all.
    positionsFrom(list, position, end).some((next) => isEnough(next, list[next]));
    break;
  }
  return bad;
}

/** The bad parts among those of each key of a record, or of each entry of a `Map` or `Set`. */
export function badAmong<Item>(items: Iterable<Item>, partsOf: (item: Item, position: number) => Part[]): Part[] {
  const bad: Part[] = [];
  let position = 0;
  for (const item of items) {
    const part = partsOf(item, position++).find(({ fits }) => !fits);
    if (part && bad.push(part) >= MAX_FAULTS) break;
  }
  return bad;
}

/** The user's words for a type speak for a value that has no bad parts, and no words of its own. */
export function orSaying(explanation: Explanation, message: string): Explanation {
  return isArray(explanation) ? explanation : { rule: explanation?.rule, message: explanation?.message ?? message };
}
