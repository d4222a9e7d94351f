/** The guards of an overloaded function. While they rest, arguments and results are matched by their kinds alone. */
import { itemAt } from "@typewarden/shape";
import { clz32 } from "../builtins.js";
import { kindBitOf, passesShallowly } from "../checker/shallow.js";
import { startWalk } from "../checker/search.js";
import { report } from "../report/report.js";
import { findingsIn, type Mismatch } from "../report/trail.js";
import { skip, wake, worked } from "./rest.js";
import { among, badResultOf, judgeArguments, matching } from "./signatures.js";
import { guardAt, type Guard, type GuardTable } from "./site.js";

/** No public overload was asked, so none holds the result to anything. */
const OWN_CALL = 0;

/** The most arguments whose kinds make a small integer. */
const MOST_KINDS = 7;

/** Says that the next call is the implementation's own, and answers to the signature at `ownIndex`. */
export function ownCall(table: GuardTable, index: number, ownIndex: number): void {
  guardAt(table, index).nextCallAt = ownIndex;
}

/** Returns the set of the overloads that take the arguments, or all of them if the program goes on without one. */
export function guardArguments(table: GuardTable, index: number, args: ArrayLike<unknown>): number {
  const guard = guardAt(table, index);
  const { nextCallAt } = guard;
  if (nextCallAt === undefined) return matchArguments(guard, args);
  guard.nextCallAt = undefined;
  matchArguments(guardAt(table, nextCallAt), args);
  return OWN_CALL;
}

function matchArguments(guard: Guard, args: ArrayLike<unknown>): number {
  const { module, overloads, depth } = guard;
  const byKind = guard.skips > 0 && skip(guard) && matchAtRest(guard, args);
  if (byKind) return byKind;

  const walk = startWalk(module.reads);
  const { matched, mismatches } = judgeArguments(overloads, args, walk, depth);
  if (mismatches) refuse(guard, mismatches, guardArguments);
  worked(guard, walk.work);
  return matched;
}

function matchAtRest({ overloads, matchesByKinds, shallowWalk }: Guard, args: ArrayLike<unknown>): number {
  if (!matchesByKinds || args.length > MOST_KINDS) return matching(overloads, args, shallowWalk);
  // The kinds are the digits of a number.
  let kinds = 0;
  for (let i = 0; i < args.length; i++) kinds = 16 * kinds + 32 - clz32(kindBitOf(args[i]));
  let matched = matchesByKinds.get(kinds);
  if (matched === undefined) matchesByKinds.set(kinds, (matched = matching(overloads, args, shallowWalk)));
  return matched;
}

/** Checks a result against the overloads in `matched`. Returns the value if the program goes on. */
export function guardResult(table: GuardTable, index: number, value: unknown, matched: number): unknown {
  if (matched === OWN_CALL) return value;
  const guard = guardAt(table, index);
  const { module, overloads, depth } = guard;
  if (guard.skips > 0 && skip(guard)) {
    for (let i = 0; i < overloads.length; i++)
      if (matched & (1 << i) && passesShallowly(itemAt(overloads, i).result, value, guard.shallowWalk)) return value;
  }

  const walk = startWalk(module.reads);
  const types = among(overloads, matched).map(({ result }) => result);
  const mismatch = badResultOf(types, value, walk, depth);
  if (mismatch) refuse(guard, [mismatch], guardResult);
  worked(guard, walk.work);
  return value;
}

function refuse(guard: Guard, mismatches: Mismatch[], frame: object): void {
  const { module, site } = guard;
  report({ module, site, frame, onNewFault: () => wake(guard) }, findingsIn(mismatches));
}
