import type { Container } from "@typewarden/shape";
import { isObject } from "../../production/values/kind.js";
import { enterLevel, isSpent, leaveOut } from "./budget.js";
import type { Run, Walk } from "./check.js";

/** Objects that have been gone through, whole or within the bound. */
interface Visited {
  whole?: WeakSet<object>;
  bounded?: WeakSet<object>;
}

/** The check of an object's or collection's contents, run only as far as the walk reaches. */
export function withinReach({ level, holdsLevels }: Container, inside: Run): Run {
  const seen: Visited = {};
  const reported: Visited = {};
  return (value, walk, depth) => {
    // The members of a primitive, such as a string's `length`, are part of its own check.
    if (!isObject(value)) return inside(value, walk, depth);
    if (walk.skipsReported && reported.whole?.has(value)) return undefined;
    if (walk.skipsReported && !depth.isWhole && reported.bounded?.has(value)) return void leaveOut();
    if (!walk.gate && (level ? !enterLevel(depth) : holdsLevels && isSpent(depth))) return undefined;
    if (level && walk.skipsSeen && (depth.isWhole || depth.level > 0)) {
      const objects = objectsOf(seen, depth.isWhole);
      if (objects.has(value)) return undefined;
      objects.add(value);
    }
    const fault = walk.gate ? walk.gate(inside, value, walk) : inside(value, walk, level ? depth.inner : depth);
    if (fault && walk.gathers) (walk.gathered ??= []).push([objectsOf(reported, depth.isWhole), value]);
    return fault;
  };
}

function objectsOf(visited: Visited, isWhole: boolean): WeakSet<object> {
  return isWhole ? (visited.whole ??= new WeakSet()) : (visited.bounded ??= new WeakSet());
}

/** Notes the objects whose faults a walk has gathered, once those have been reported and the program has gone on. */
export function noteReported({ gathered = [] }: Walk): void {
  for (const [objects, object] of gathered) objects.add(object);
}
