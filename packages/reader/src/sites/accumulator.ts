import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { overridesIn } from "../excuses/overridden.js";
import { narrowToOtherMembers } from "../lower/narrow.js";
import type { Table } from "../lower/table.js";
import { isAsserted } from "../syntax/casts.js";
import { functionsBehind } from "../syntax/functions.js";
import { withoutTypes } from "../syntax/nodes.js";

/** The functions that `reduce` is given together with a first value that is only asserted to have its type. */
export function seedsOf(checker: Checker, calls: readonly Node[]): Map<Node, Node> {
  const seeds = new Map<Node, Node>();
  for (const call of calls) {
    if (call.arguments!.length !== 2 || !/^reduce(Right)?$/.test(call.expression!.name?.text ?? "")) continue;
    const [reducer, seed] = call.arguments as [Node, Node];
    if (overridesIn(checker, seed, true)) for (const fn of functionsBehind(checker, reducer)) seeds.set(fn, seed);
  }
  return seeds;
}

/** The accumulator is where the seed is stored. After `{} as T` it is still being filled in, so any member may be absent. */
export function shapeOfAccumulator(table: Table, shape: ShapeId, seed: Node | undefined): ShapeId {
  if (!seed) return shape;
  const { checker } = table;
  const isUnfinished = isAsserted(checker, seed) && withoutTypes(checker, seed).properties;
  return overridesIn(checker, seed, true)!(table, isUnfinished ? narrowToOtherMembers(table, shape, []) : shape);
}
