import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { narrowToOtherMembers } from "../lower/narrow.js";
import { anything, type Table } from "../lower/table.js";
import { functionsBehind } from "../syntax/functions.js";
import { isKind, withoutTypes } from "../syntax/nodes.js";
import { assertionOf } from "./cast.js";
import { isPlaceholder } from "./placeholder.js";

/** The functions that `reduce` is given together with a first value that is only asserted to have its type. */
export function seedsOf(checker: Checker, calls: readonly Node[]): Map<Node, Node> {
  const seeds = new Map<Node, Node>();
  for (const call of calls) {
    if (call.arguments!.length !== 2 || !/^reduce(Right)?$/.test(call.expression!.name?.text ?? "")) continue;
    const [reducer, seed] = call.arguments as [Node, Node];
    const isAsserted =
      assertionOf(checker, seed) && isKind(checker, withoutTypes(checker, seed), "ObjectLiteralExpression");
    if (!isAsserted && !isPlaceholder(checker, seed)) continue;
    for (const fn of functionsBehind(checker, reducer)) seeds.set(fn, seed);
  }
  return seeds;
}

/** In `list.reduce((all: T, item) => …, {} as T)` the accumulator is still being filled in, so any member may be absent. */
export function shapeOfAccumulator(table: Table, shape: ShapeId, seed: Node | undefined): ShapeId {
  if (!seed) return shape;
  const { checker } = table;
  const { properties } = withoutTypes(checker, seed);
  const isPartial = properties && (properties.length === 0 || !isPlaceholder(checker, seed));
  return isPartial ? narrowToOtherMembers(table, shape, []) : anything(table, { cause: "deliberate" });
}
