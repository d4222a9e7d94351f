/** What a guard does about a value that it has found a fault in. */
import type { CarriedSite } from "@typewarden/shape";
import { isObject } from "../../production/values/kind.js";
import { WHOLE, type Depth } from "../checker/budget.js";
import type { Walk } from "../checker/check.js";
import type { Fault } from "../checker/fault.js";
import { search, startWalk } from "../checker/search.js";
import { report } from "../report/report.js";
import { findingsIn } from "../report/trail.js";
import { checking, gathering } from "./look.js";
import { endRests, wake } from "./rest.js";
import type { Guard } from "./site.js";

/** The arguments whose faults a caller has left to the guard of the function that it calls, each with the caller's site. */
const leftObjects = /* @__PURE__ */ new WeakMap<object, CarriedSite>();
const leftPrimitives = /* @__PURE__ */ new Map<unknown, CarriedSite>();

/** A function that has no guard takes none of them, so only the latest are kept. */
const MOST_PRIMITIVES_LEFT = 16;

/**
 * Where outside data is given as an argument, the guard of the function that is called reports it, unless that would not
 * look far enough. Returns whether it will.
 */
export function leftToCallee({ module, site, check, bounded }: Guard, value: unknown): boolean {
  if (!checking(search, check, value, startWalk(module.reads), bounded)) return false;
  if (leftPrimitives.size >= MOST_PRIMITIVES_LEFT) leftPrimitives.clear();
  leftOf(value).set(value, site);
  endRests();
  return true;
}

/** Goes on with the walk that has found a first fault. What a caller has left to this guard is checked as it would have been. */
export function allFaultsOf({ check }: Guard, value: unknown, walk: Walk, depth: Depth): Fault | undefined {
  const entry = leftOf(value).get(value);
  walk.isOutside ||= entry?.outside === true;
  return gathering(search, check, value, walk, entry?.whole ? WHOLE : depth);
}

/** Reports the faults of a value. Returns, unless it throws, whether any of them was new to the site. */
export function refuse(guard: Guard, fault: Fault, frame: object): boolean {
  const { module, site } = guard;
  const entry = leftOf(fault.value).get(fault.value);
  leftOf(fault.value).delete(fault.value);
  let isNews = false;
  const onNews = () => {
    isNews = true;
    wake(guard);
  };
  report({ module, site, entry, frame, onNews }, findingsIn([{ path: site.path, expected: site.expected, fault }]));
  return isNews;
}

function leftOf(value: unknown): Pick<Map<unknown, CarriedSite>, "get" | "set" | "delete"> {
  return isObject(value) ? (leftObjects as Map<unknown, CarriedSite>) : leftPrimitives;
}
