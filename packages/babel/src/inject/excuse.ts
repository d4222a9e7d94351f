import type * as t from "@babel/types";
import type { Gap, Site } from "@typewarden/shape";
import { someNode, type VisitorKeys } from "../ast.js";

/** Whether a returned or yielded value has a site of its own. Its guard may already stand around it. */
export function isExcusedExit(value: t.Node, { place }: Site, keys: VisitorKeys): boolean {
  if (!("excused" in place)) return false;
  return someNode(value, keys, ({ start, end }) => place.excused!.some(([from, to]) => start! >= from && end! <= to));
}

/** A timer's handle is left unchecked, whatever type it is given. */
export function excuseFor(node: t.Node): Gap | undefined {
  if (node.type !== "CallExpression") return undefined;
  const name = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
  return name.type === "Identifier" && /^set(Timeout|Interval)$/.test(name.name) ? { cause: "timer" } : undefined;
}
