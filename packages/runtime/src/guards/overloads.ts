/** The guards of an overloaded function. While they rest, arguments and results are matched by their kinds alone. */
import { TOP, WHOLE, type Depth } from "../checker/budget.js";
import { faultOf, type Walk } from "../checker/check.js";
import { search, startGlance, startWalk } from "../checker/search.js";
import { checking } from "./look.js";
import { confirmed, refuse } from "./refuse.js";
import { skip, worked } from "./rest.js";
import {
  ALL_OVERLOADS,
  badResultOf,
  chosenFrom,
  matching,
  mismatchOf,
  overloadsOf,
  type Mismatch,
  type Overload,
} from "./signatures.js";
import { guardAt, type Guard, type GuardTable } from "./site.js";

/** No public overload was asked, so none holds the result to anything. */
const OWN_CALL = 0;

/** Says that the next call is the implementation's own, and answers to the signature at `ownIndex`. It adds no argument. */
export function ownCall(table: GuardTable, index: number, ownIndex: number): [] {
  guardAt(table, index).nextCallAt = ownIndex;
  return [];
}

/** Returns the set of the overloads that take the arguments, or all of them if the program goes on without one. */
export function guardArguments(table: GuardTable, index: number, args: ArrayLike<unknown>): number {
  const guard = guardAt(table, index);
  const { nextCallAt } = guard;
  if (nextCallAt !== undefined) {
    guard.nextCallAt = undefined;
    guardArguments(table, nextCallAt, args);
    return OWN_CALL;
  }
  const overloads = overloadsAt(guard);
  const { manner } = guard.module;
  const byKind = guard.skips > 0 && skip(guard) && matching(overloads, args, startGlance(manner), TOP);
  if (byKind) return byKind;

  const walk = startWalk(manner);
  const matched = checking(() => matching(overloads, args, walk, depthAt(guard))) ?? ALL_OVERLOADS;
  if (!matched) explain(guard, guardArguments, (again) => mismatchOf(overloads, args, again, depthAt(guard)));
  worked(guard, walk.work);
  return matched || ALL_OVERLOADS;
}

/** Checks a result against the overloads in `matched`. Returns the value if the program goes on. */
export function guardResult(table: GuardTable, index: number, value: unknown, matched: number): unknown {
  if (matched === OWN_CALL) return value;
  const guard = guardAt(table, index);
  const overloads = overloadsAt(guard);
  const { module } = guard;
  const fitsSome = (fits: (overload: Overload) => boolean) =>
    overloads.some((one, i) => matched & (1 << i) && fits(one));
  if (guard.skips > 0 && skip(guard)) {
    const glance = startGlance(module.manner);
    if (fitsSome(({ result }) => !faultOf(result, value, glance, TOP))) return value;
  }

  const walk = startWalk(module.manner);
  if (checking(() => !fitsSome(({ result }) => !search(result, value, walk, depthAt(guard))))) {
    const results = chosenFrom(overloads, matched).map(({ result }) => result);
    explain(guard, guardResult, (again) => badResultOf(results, value, module, again, depthAt(guard)));
  }
  worked(guard, walk.work);
  return value;
}

function overloadsAt(guard: Guard): Overload[] {
  return (guard.overloads ??= overloadsOf(guard.site.overloads!, guard.module));
}

function depthAt({ site }: Guard): Depth {
  return site.whole ? WHOLE : TOP;
}

function explain(guard: Guard, frame: object, find: (walk: Walk) => Mismatch | undefined): void {
  const mismatch = confirmed(guard.module, find);
  if (mismatch)
    refuse(guard, mismatch.fault, frame, { ...guard.site, path: mismatch.path, expected: mismatch.expected });
}
