import type { ShapeId } from "@typewarden/shape";
import type { Node } from "../checker.js";
import type { Table } from "../lower/table.js";
import { isSuppressed } from "../syntax/directives.js";
import { allowExpected, expected, testsOfTarget } from "./expected.js";
import { allowOverrides, overridesIn, overruled } from "./overridden.js";
import { narrowToUse } from "./use.js";

/**
 * What an expression's own write, cast or result holds it to, where its type has the given shape. The id stays the same
 * if nothing is excused. An argument is never excused, as the function that takes it knows nothing of the caller's reasons.
 */
export function excusedShape(table: Table, value: Node, shape: ShapeId): ShapeId {
  const rules = [allowOverrides, narrowToUse, allowExpected];
  return rules.reduce((id, rule) => (table.shapes[id]!.kind === "any" ? id : rule(table, value, id)), shape);
}

/** The same for a target that no one expression gives its value: part of a pattern, or that of an operator such as `+=`. */
export function excusedTarget(table: Table, write: Node, target: Node, shape: ShapeId): ShapeId {
  const { checker } = table;
  if (isSuppressed(checker, target) || (write.right && overridesIn(checker, write.right, true) === overruled))
    return overruled(table, shape);
  const isLookedUp = write.left?.elements ?? write.left?.properties;
  return isLookedUp && testsOfTarget(checker, write, target).length > 0 ? expected(table, shape) : shape;
}
