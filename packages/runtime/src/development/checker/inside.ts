import type { Container } from "@typewarden/shape";
import { isObject } from "../../production/values/kind.js";
import { enterLevel, isSpent } from "./budget.js";
import type { Run } from "./check.js";

/** The check of an object's or collection's contents, run only as far as the walk reaches. */
export function withinReach({ level, holdsLevels }: Container, inside: Run): Run {
  let seenWhole: WeakSet<object> | undefined;
  let seenBounded: WeakSet<object> | undefined;
  return (value, walk, depth) => {
    // The members of a primitive, such as a string's `length`, are part of its own check.
    if (!isObject(value)) return inside(value, walk, depth);
    if (!walk.gate && (level ? !enterLevel(depth) : holdsLevels && isSpent(depth))) return undefined;
    if (level && walk.skipsSeen && (depth.isWhole || depth.level > 0)) {
      const seen = depth.isWhole ? (seenWhole ??= new WeakSet()) : (seenBounded ??= new WeakSet());
      if (seen.has(value)) return undefined;
      seen.add(value);
    }
    return walk.gate ? walk.gate(inside, value, walk) : inside(value, walk, level ? depth.inner : depth);
  };
}
