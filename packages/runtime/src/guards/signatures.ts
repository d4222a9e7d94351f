/** Matches a call against the overloads of a function. */
import type { CarriedSite, ListShape, Signature } from "@typewarden/shape";
import type { Depth } from "../checker/budget.js";
import type { Check, Shapes, Walk } from "../checker/check.js";
import { refusal, type Fault } from "../checker/fault.js";
import { closestOf, type Miss } from "../checker/blame.js";
import { search } from "../checker/search.js";
import { isList } from "../values/kind.js";

export interface Overload {
  label: string;
  names: string[];
  head: Check[];
  rest: Check | undefined;
  minLength: number;
  result: Check;
  /** What the result settles to, when it is a promise. */
  settled: Check | undefined;
}

/** A fault, with the words for the value in which it was found. */
export interface Mismatch extends Pick<CarriedSite, "path" | "expected"> {
  fault: Fault;
}

/** A set of overloads has a bit for each position. */
export const ALL_OVERLOADS = ~0;

export function overloadsOf(signatures: Signature[], { checkOf }: Shapes): Overload[] {
  return signatures.map(({ parameters, names, result, settled }) => {
    const { shape, label } = checkOf(parameters);
    const { head, rest, minLength } = shape as ListShape;
    return {
      label,
      names,
      head: head.map((id) => checkOf(id)),
      rest: rest === undefined ? undefined : checkOf(rest),
      minLength,
      result: checkOf(result),
      settled: settled === undefined ? undefined : checkOf(settled),
    };
  });
}

export function chosenFrom(overloads: Overload[], matched: number): Overload[] {
  return overloads.filter((_, position) => matched & (1 << position));
}

/** The set of the overloads that take the arguments, by number and type. */
export function matching(overloads: Overload[], args: ArrayLike<unknown>, walk: Walk, depth: Depth): number {
  let matched = 0;
  for (let i = 0; i < overloads.length; i++) {
    const overload = overloads[i]!;
    if (takesSoMany(overload, overloads, args) && !badArgumentOf(overload, args, walk, depth)) matched |= 1 << i;
  }
  return matched;
}

/**
 * The compiler also lets a function be passed to one that calls it with more arguments, so a surplus is ignored where no
 * signature is that long, or where it is what `map` and `forEach` add.
 */
function takesSoMany({ head, rest, minLength }: Overload, all: Overload[], args: ArrayLike<unknown>): boolean {
  if (args.length < minLength) return all.length === 1;
  let given = args.length;
  while (given > head.length && args[given - 1] === undefined) given--;
  if (rest || given <= head.length) return true;
  const isIteration = args.length === 3 && typeof args[1] === "number" && isList(args[2]);
  return isIteration || all.every((other) => !other.rest && other.head.length < args.length);
}

function badArgumentOf(
  { head, rest, minLength }: Overload,
  args: ArrayLike<unknown>,
  walk: Walk,
  depth: Depth,
): { position: number; check: Check; fault: Fault } | undefined {
  const count = Math.max(minLength, rest ? args.length : Math.min(head.length, args.length));
  for (let position = 0; position < count; position++) {
    const check = position < head.length ? head[position]! : rest!;
    const fault = search(check, args[position], walk, depth);
    if (fault) return { position, check, fault };
  }
  return undefined;
}

/** What is wrong with arguments, if no overload takes them. The overload that went furthest is blamed. */
export function mismatchOf(
  overloads: Overload[],
  args: ArrayLike<unknown>,
  walk: Walk,
  depth: Depth,
): Mismatch | undefined {
  const misses = [];
  for (const overload of overloads.filter((candidate) => takesSoMany(candidate, overloads, args))) {
    const bad = badArgumentOf(overload, args, walk, depth);
    if (!bad) return undefined;
    misses.push({ ...bad, overload });
  }
  const furthest = Math.max(...misses.map(({ position }) => position));
  const alike = misses.filter(({ position }) => position === furthest);
  const blamed = alike.find(({ fault }) => fault.parts) ?? alike[0];
  if (!blamed) {
    const expected = overloads.map(({ label }) => label).join(" | ");
    return { path: "arguments", expected, fault: refusal(Array.from(args)) };
  }
  const { head, names } = blamed.overload;
  const path = furthest < head.length ? names[furthest]! : `${names.at(-1)}[${furthest - head.length}]`;
  return { path, expected: [...new Set(alike.map(({ check }) => check.label))].join(" | "), fault: blamed.fault };
}

/** What is wrong with a result, if it fits none of these types. */
export function badResultOf(
  results: Check[],
  value: unknown,
  shapes: Shapes,
  walk: Walk,
  depth: Depth,
): Mismatch | undefined {
  const misses: Miss[] = [];
  for (const arm of new Set(results)) {
    const fault = search(arm, value, walk, depth);
    if (!fault) return undefined;
    misses.push({ arm, fault });
  }
  const expected = misses.map(({ arm }) => arm.label).join(" | ");
  return { path: "return", expected, fault: closestOf(misses, shapes, walk)?.fault ?? refusal(value) };
}
