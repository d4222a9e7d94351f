/** Matches a call against the overloads of a function. */
import { itemAt, present, type ListShape, type Signature } from "@typewarden/shape";
import { arrayFrom, max, min } from "../builtins.js";
import type { Depth } from "../checker/budget.js";
import type { Check, Shapes, Walk } from "../checker/check.js";
import { refusal, type Fault } from "../checker/fault.js";
import { closestOf, type Miss } from "../checker/blame.js";
import { passesShallowly } from "../checker/shallow.js";
import { search } from "../checker/search.js";
import type { Mismatch } from "../report/trail.js";
import { isList } from "../../production/values/kind.js";

export interface Overload {
  names: string[];
  head: Check[];
  rest: Check | undefined;
  minLength: number;
  /** The most parameters of any overload of the function. */
  longest: number;
  result: Check;
  /** What the result settles to, when it is a promise. */
  settled: Check | undefined;
}

/** A set of overloads has a bit for each position. */
export const ALL_OVERLOADS = ~0;

export function overloadsOf(signatures: Signature[], { checkOf }: Shapes): Overload[] {
  const lists = signatures.map(({ parameters }) => checkOf(parameters).shape as ListShape);
  const longest = max(0, ...lists.map(({ head, rest }) => (rest === undefined ? head.length : Infinity)));
  return signatures.map(({ names, result, settled }, i) => {
    const { head, rest, minLength } = itemAt(lists, i);
    return {
      longest,
      names,
      head: head.map((id) => checkOf(id)),
      rest: rest === undefined ? undefined : checkOf(rest),
      minLength,
      result: checkOf(result),
      settled: settled === undefined ? undefined : checkOf(settled),
    };
  });
}

/** The set of the overloads that take the arguments, by number and type. */
export function matching(overloads: Overload[], args: ArrayLike<unknown>, walk: Walk, depth: Depth): number {
  let matched = 0;
  for (let i = 0; i < overloads.length; i++) {
    const overload = itemAt(overloads, i);
    if (takesSoMany(overload, overloads, args) && !badArgumentOf(overload, args, walk, depth)) matched |= 1 << i;
  }
  return matched;
}

/** The same by the arguments' kinds alone, which may take in more of them. */
export function matchingShallowly(overloads: Overload[], args: ArrayLike<unknown>, shallowWalk: Walk): number {
  let matched = 0;
  for (let i = 0; i < overloads.length; i++) {
    const overload = itemAt(overloads, i);
    if (!takesSoMany(overload, overloads, args)) continue;
    let unchecked = countToCheck(overload, args);
    while (unchecked > 0 && passesShallowly(parameterAt(overload, unchecked - 1), args[unchecked - 1], shallowWalk))
      unchecked--;
    if (unchecked === 0) matched |= 1 << i;
  }
  return matched;
}

function countToCheck({ head, rest, minLength }: Overload, args: ArrayLike<unknown>): number {
  return max(minLength, rest ? args.length : min(head.length, args.length));
}

function parameterAt({ head, rest }: Overload, position: number): Check {
  return position < head.length ? itemAt(head, position) : present(rest);
}

/**
 * The compiler also lets a function be passed to one that calls it with more arguments, so a surplus is ignored where no
 * signature is that long, or where it is what `map` and `forEach` add.
 */
function takesSoMany({ head, rest, minLength, longest }: Overload, all: Overload[], args: ArrayLike<unknown>): boolean {
  if (args.length < minLength) return all.length === 1;
  let given = args.length;
  while (given > head.length && args[given - 1] === undefined) given--;
  if (rest || given <= head.length) return true;
  return args.length > longest || (args.length === 3 && typeof args[1] === "number" && isList(args[2]));
}

function badArgumentOf(
  overload: Overload,
  args: ArrayLike<unknown>,
  walk: Walk,
  depth: Depth,
  start = 0,
): { position: number; check: Check; fault: Fault } | undefined {
  for (let position = start, count = countToCheck(overload, args); position < count; position++) {
    const check = parameterAt(overload, position);
    const fault = search(check, args[position], walk, depth);
    if (fault) return { position, check, fault };
  }
  return undefined;
}

/** What is wrong with arguments, if no overload takes them. The overload that went furthest is blamed. */
export function mismatchesOf(overloads: Overload[], args: ArrayLike<unknown>, walk: Walk, depth: Depth): Mismatch[] {
  const misses = [];
  for (const overload of overloads.filter((candidate) => takesSoMany(candidate, overloads, args))) {
    const bad = badArgumentOf(overload, args, walk, depth);
    if (!bad) return [];
    misses.push({ ...bad, overload });
  }
  const furthest = max(...misses.map(({ position }) => position));
  const alike = misses.filter(({ position }) => position === furthest);
  const blamed = alike.find(({ fault }) => fault.parts) ?? alike[0];
  if (!blamed) {
    const expected = overloads
      .map(({ head, rest }) => `(${[...head.map(({ label }) => label), ...(rest ? ["…"] : [])].join(", ")})`)
      .join(" | ");
    return [{ path: "arguments", expected, fault: refusal(arrayFrom(args)) }];
  }
  const { overload } = blamed;
  const expected = [...new Set(alike.map(({ check }) => check.label))].join(" | ");
  const mismatches = [{ path: nameAt(overload, furthest), expected, fault: blamed.fault }];
  for (
    let bad, start = furthest + 1;
    (bad = badArgumentOf(overload, args, walk, depth, start));
    start = bad.position + 1
  )
    mismatches.push({ path: nameAt(overload, bad.position), expected: bad.check.label, fault: bad.fault });
  return mismatches;
}

function nameAt({ head, names }: Overload, position: number): string {
  return position < head.length ? `${names[position]}` : `${names.at(-1)}[${position - head.length}]`;
}

/** The types that a call may give: the results of the overloads that it matched, or what those settle to. */
export interface Results {
  overloads: Overload[];
  matched: number;
  part: "result" | "settled";
  shapes: Shapes;
}

/** What is wrong with a result, if it fits none of the types. */
export function badResultOf(
  { overloads, matched, part, shapes }: Results,
  value: unknown,
  walk: Walk,
  depth: Depth,
): Mismatch | undefined {
  const misses: Miss[] = [];
  for (let i = 0; i < overloads.length; i++) {
    const arm = itemAt(overloads, i)[part];
    if (!(matched & (1 << i))) continue;
    const fault = arm && search(arm, value, walk, depth);
    if (!arm || !fault) return undefined;
    misses.push({ arm, fault });
  }
  const expected = [...new Set(misses.map(({ arm }) => arm))].map(({ label }) => label).join(" | ");
  return { path: "return", expected, fault: closestOf(misses, shapes, walk.reads)?.fault ?? refusal(value) };
}
