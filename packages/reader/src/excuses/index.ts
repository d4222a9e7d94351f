import type { ShapeId } from "@typewarden/shape";
import type { Node } from "../checker.js";
import type { Table } from "../lower/table.js";
import { allowExpected } from "./expected.js";
import { allowOverrides } from "./overridden.js";
import { narrowToUse } from "./use.js";

/**
 * What an expression's own write, cast or result holds it to, where its type has the given shape. The id stays the same
 * if nothing is excused. An argument is never excused, as the function that takes it knows nothing of the caller's reasons.
 */
export function excusedShape(table: Table, value: Node, shape: ShapeId): ShapeId {
  const rules = [allowOverrides, narrowToUse, allowExpected];
  return rules.reduce((id, rule) => (table.shapes[id]!.kind === "any" ? id : rule(table, value, id)), shape);
}
