/**
 * A thorough site never rests, and goes on to the parts of a value that the bound leaves out. Under `typewarden check` every
 * site is one, unless the run was given a mode. So is a site that the baseline names: it must meet each bad value that it met
 * when the baseline was written, or a later site would take that value for a new one.
 */
import { isObject } from "../../production/values/kind.js";
import { wasPartial, WHOLE } from "../checker/budget.js";
import type { Walk } from "../checker/check.js";
import type { Fault } from "../checker/fault.js";
import { gather, search } from "../checker/search.js";
import { giveUp, type Guard } from "./site.js";

/**
 * The parts that a site may look at beyond the bound. At first it goes through every value again, as one may have changed;
 * then only through new objects; and at last through none, so that no loop becomes quadratic.
 */
const ALLOWANCE = { forAllValues: 20_000, forNewObjects: 1_000_000 };

/**
 * Goes on with a walk that has just left a part of its value out, if the allowance lasts. Gives all the faults of the value, if
 * there are any. `isBad` says that the walk has found one already.
 */
export function faultsBeyondBound(guard: Guard, value: unknown, walk: Walk, isBad: boolean): Fault | undefined {
  const { check } = guard;
  if (!wasPartial() || !isObject(value)) return undefined;
  if (guard.workBeyondBound >= ALLOWANCE.forNewObjects || guard.seenBeyondBound?.has(value)) return undefined;
  const workBefore = walk.work;
  walk.skipsSeen = guard.workBeyondBound >= ALLOWANCE.forAllValues;
  if (walk.skipsSeen) (guard.seenBeyondBound ??= new WeakSet()).add(value);
  const hasFault = isBad || search(check, value, walk, WHOLE) !== undefined;
  const fault = hasFault ? gather(check, value, walk, WHOLE) : undefined;
  guard.workBeyondBound += walk.work - workBefore;
  if (guard.workBeyondBound >= ALLOWANCE.forNewObjects) giveUp(guard, "large-values");
  return fault;
}
