import type { Container } from "@typewarden/shape";
import { isObject } from "../values/kind.js";
import { enterLevel, isSpent } from "./budget.js";
import type { Run } from "./check.js";

/** The check of an object's or collection's contents, run only as far as the walk reaches. */
export function withinReach({ level, holdsLevels }: Container, inside: Run): Run {
  let passed: WeakSet<object> | undefined;
  return (value, walk, depth) => {
    // The members of a primitive, such as a string's `length`, are part of its own check.
    if (!isObject(value)) return inside(value, walk, depth);
    if (walk.gate) return walk.gate(inside, value, walk);
    if (!level) return holdsLevels && isSpent(depth) ? undefined : inside(value, walk, depth);
    const remembers = walk.skipsPassed && depth.level > 0;
    if (!enterLevel(depth) || (remembers && passed?.has(value))) return undefined;
    const fault = inside(value, walk, depth.inner);
    if (remembers && !fault) (passed ??= new WeakSet()).add(value);
    return fault;
  };
}
