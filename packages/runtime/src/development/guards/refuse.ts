/** What a guard does about a value that it has found a fault in. */
import type { CarriedSite } from "@typewarden/shape";
import { isObject } from "../../production/values/kind.js";
import { WHOLE, type Depth } from "../checker/budget.js";
import type { Walk } from "../checker/check.js";
import type { Fault } from "../checker/fault.js";
import { noteReported } from "../checker/inside.js";
import { gather, search, startWalk } from "../checker/search.js";
import { report, responseTo } from "../report/report.js";
import { findingsIn } from "../report/trail.js";
import { endRests, wake } from "./rest.js";
import type { Guard } from "./site.js";

/** The arguments whose faults a caller has left to the guard of the function that it calls, each with the caller's site. */
const leftObjects = /* @__PURE__ */ new WeakMap<object, CarriedSite>();
const leftPrimitives = /* @__PURE__ */ new Map<unknown, CarriedSite>();

/** A function that has no guard takes none of them, so only the latest are kept. */
const MOST_PRIMITIVES_LEFT = 16;

/** The parts of bad values that a site looks at before it passes those that have been reported. */
const FULL_WORK_ON_FAULTS = 20_000;
const CALLS_PER_FULL_LOOK = 251;

/**
 * Where outside data is given as an argument, the guard of the function that is called reports it, unless that would not
 * look far enough. Returns whether it will.
 */
export function leftToCallee({ module, site, check, bounded }: Guard, value: unknown): boolean {
  if (!search(check, value, startWalk(module.reads), bounded)) return false;
  if (leftPrimitives.size >= MOST_PRIMITIVES_LEFT) leftPrimitives.clear();
  leftOf(value).set(value, site);
  endRests();
  return true;
}

/** Goes on with the walk that has found a first fault. What a caller has left to this guard is checked as it would have been. */
export function allFaultsOf({ check }: Guard, value: unknown, walk: Walk, depth: Depth): Fault | undefined {
  const entry = leftOf(value).get(value);
  walk.isOutside ||= entry?.outside === true;
  return gather(check, value, walk, entry?.whole ? WHOLE : depth);
}

/** Reports the faults of a value. Returns, unless it throws, whether any of them was new to the site. */
export function refuse(guard: Guard, fault: Fault, walk: Walk, frame: object): boolean {
  const { module, site } = guard;
  const entry = leftOf(fault.value).get(fault.value);
  leftOf(fault.value).delete(fault.value);
  const workOnFaults = guard.workOnFaults + walk.work;
  // It stays so if the violation is thrown, as that must happen every time.
  guard.workOnFaults = 0;
  let isNew = false;
  const onNewFault = () => {
    isNew = true;
    wake(guard);
  };
  report({ module, site, entry, frame, onNewFault }, findingsIn([{ path: site.path, expected: site.expected, fault }]));
  if (guard.isAdaptive) guard.workOnFaults = workOnFaults;
  if (workOnFaults > FULL_WORK_ON_FAULTS) noteReported(walk);
  const response = responseTo(module.settings);
  if (response !== guard.response) guard.refusedKinds = 0;
  guard.response = response;
  return isNew;
}

/**
 * A program that goes on may hand the same bad objects round millions of times, and to gather their faults costs many times
 * as much as a check. So a site that has done much of that passes the objects which have been reported, but for one call in
 * some hundreds, in case they have changed.
 */
export function hasHadEnough(guard: Guard): boolean {
  if (guard.workOnFaults <= FULL_WORK_ON_FAULTS || ++guard.callsSinceFullLook >= CALLS_PER_FULL_LOOK) {
    guard.callsSinceFullLook = 0;
    return false;
  }
  const response = responseTo(guard.module.settings);
  return typeof response !== "function" && response === guard.response;
}

function leftOf(value: unknown): Pick<Map<unknown, CarriedSite>, "get" | "set" | "delete"> {
  return isObject(value) ? (leftObjects as Map<unknown, CarriedSite>) : leftPrimitives;
}
