import type * as t from "@babel/types";
import { acceptsUndefined, type Site } from "@typewarden/shape";
import { someNode } from "../ast.js";
import type { Unit } from "./unit.js";

/** Whether a way out of a function needs no guard. A guard of the value's own may already stand around it. */
export function isExcusedExit(
  { shapes, keys }: Unit,
  value: t.Node | null | undefined,
  { place, shape }: Site,
): boolean {
  if (!value) return acceptsUndefined(shapes, shape);
  const spans = "excused" in place ? (place.excused ?? []) : [];
  const isWithin = ({ start, end }: t.Node) =>
    start != null && end != null && spans.some(([from, to]) => start >= from && end <= to);
  return spans.length > 0 && someNode(value, keys, isWithin);
}
