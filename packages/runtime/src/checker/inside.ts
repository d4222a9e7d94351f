import type { Container } from "@typewarden/shape";
import { enterLevel, isSpent } from "./budget.js";
import type { Run } from "./check.js";

/** The check of an object's or collection's contents, run only as far as the walk reaches. */
export function withinReach({ level, holdsLevels }: Container, inside: Run): Run {
  return (value, walk, depth) => {
    if (walk.gate) return walk.gate(inside, value as object, walk);
    if (level) return enterLevel(depth) ? inside(value, walk, depth.inner) : undefined;
    return holdsLevels && isSpent(depth) ? undefined : inside(value, walk, depth);
  };
}
