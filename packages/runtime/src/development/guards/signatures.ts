/** Matches a call against the overloads of a function. */
import { itemAt, present, type ListShape, type Signature } from "@typewarden/shape";
import { arrayFrom, max, min } from "../builtins.js";
import { isChecking, type Depth } from "../checker/budget.js";
import type { Check, Shapes, Walk } from "../checker/check.js";
import { refusal } from "../checker/fault.js";
import { closestOf, type Miss } from "../checker/blame.js";
import { passesShallowly } from "../checker/shallow.js";
import { gather, search } from "../checker/search.js";
import type { Mismatch } from "../report/trail.js";
import { isList } from "../../production/values/kind.js";

export interface Overload {
  names: string[];
  head: Check[];
  rest: Check | undefined;
  minLength: number;
  result: Check;
  /** What the result settles to, when it is a promise. */
  settled: Check | undefined;
}

/** A set of overloads has a bit for each position. */
const ALL_OVERLOADS = ~0;

export function overloadsOf(signatures: Signature[], { checkOf }: Shapes): Overload[] {
  return signatures.map(({ parameters, names, result, settled }) => {
    const { shape, shapes } = checkOf(parameters);
    const { head, rest, minLength } = shape as ListShape;
    return {
      names,
      head: head.map(shapes.checkOf),
      rest: rest === undefined ? undefined : shapes.checkOf(rest),
      minLength,
      result: checkOf(result),
      settled: settled === undefined ? undefined : checkOf(settled),
    };
  });
}

/** The set of the overloads that take the arguments. Without a depth it goes by their kinds alone, which may take in more. */
export function matching(overloads: Overload[], args: ArrayLike<unknown>, walk: Walk, depth?: Depth): number {
  let matched = 0;
  for (let i = 0; i < overloads.length; i++) {
    const overload = itemAt(overloads, i);
    if (!takesSoMany(overload, overloads, args)) continue;
    let unchecked = countToCheck(overload, args);
    while (unchecked > 0 && fits(parameterAt(overload, unchecked - 1), args[unchecked - 1], walk, depth)) unchecked--;
    if (unchecked === 0) matched |= 1 << i;
  }
  return matched;
}

function fits(parameter: Check, argument: unknown, walk: Walk, depth: Depth | undefined): boolean {
  return depth ? !search(parameter, argument, walk, depth) : passesShallowly(parameter, argument, walk);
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
function takesSoMany({ head, rest, minLength }: Overload, all: Overload[], args: ArrayLike<unknown>): boolean {
  if (args.length < minLength) return all.length === 1;
  let given = args.length;
  while (given > head.length && args[given - 1] === undefined) given--;
  if (rest || given <= head.length) return true;
  if (args.length === 3 && typeof args[1] === "number" && isList(args[2])) return true;
  for (const other of all) if (other.rest || other.head.length >= args.length) return false;
  return true;
}

/** Gives the set of the overloads that take the arguments. If none does, it is all of them, beside what is wrong. */
export function judgeArguments(
  overloads: Overload[],
  args: ArrayLike<unknown>,
  walk: Walk,
  depth: Depth,
): { matched: number; mismatches?: Mismatch[] } {
  const matched = matching(overloads, args, walk, depth);
  if (matched || isChecking()) return { matched: matched || ALL_OVERLOADS };
  const candidates = overloads.filter((overload) => takesSoMany(overload, overloads, args));
  const misses = candidates.map((overload) => badArgumentsOf(overload, args, walk, depth));
  if (misses.length > 0) return { matched: ALL_OVERLOADS, mismatches: furthestOf(misses) };
  const expected = overloads
    .map(({ head, rest }) => `(${[...head.map(({ label }) => label), ...(rest ? ["…"] : [])].join(", ")})`)
    .join(" | ");
  return { matched: ALL_OVERLOADS, mismatches: [{ path: "arguments", expected, fault: refusal(arrayFrom(args)) }] };
}

type BadArgument = Mismatch & { position: number };

function badArgumentsOf(overload: Overload, args: ArrayLike<unknown>, walk: Walk, depth: Depth): BadArgument[] {
  const { head, names } = overload;
  return arrayFrom({ length: countToCheck(overload, args) }).flatMap((_, position) => {
    const check = parameterAt(overload, position);
    const fault = gather(check, args[position], walk, depth);
    const path = position < head.length ? `${names[position]}` : `${names.at(-1)}[${position - head.length}]`;
    return fault ? { position, path, expected: check.label, fault } : [];
  });
}

/** The bad arguments of the overload that went furthest. One may have none, now that the values have been read. */
function furthestOf(misses: BadArgument[][]): Mismatch[] {
  const furthest = max(...misses.map(([first]) => first?.position ?? Infinity));
  const alike = misses.filter(([first]) => first?.position === furthest);
  const [first, ...later] = alike.find((bad) => bad[0]?.fault.parts) ?? alike[0] ?? [];
  const expected = [...new Set(alike.map((bad) => bad[0]?.expected))].join(" | ");
  return first ? [{ ...first, expected }, ...later] : [];
}

/** What is wrong with a result, if it fits none of the types that the matched overloads give. */
export function badResultOf(types: Check[], value: unknown, walk: Walk, depth: Depth): Mismatch | undefined {
  if (types.some((type) => !search(type, value, walk, depth))) return undefined;
  const misses: Miss[] = [];
  for (const arm of new Set(types)) {
    const fault = gather(arm, value, walk, depth);
    if (!fault) return undefined;
    misses.push({ arm, fault });
  }
  const expected = misses.map(({ arm }) => arm.label).join(" | ");
  return { path: "return", expected, fault: closestOf(misses, walk.reads)?.fault ?? refusal(value) };
}

export function among(overloads: Overload[], matched: number): Overload[] {
  return overloads.filter((_, i) => matched & (1 << i));
}
