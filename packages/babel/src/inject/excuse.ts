import type * as t from "@babel/types";
import type { Gap, Site } from "@typewarden/shape";
import { someNode, type VisitorKeys } from "../ast.js";

/** Whether a returned or yielded value has a site of its own. Its guard may already stand around it. */
export function isExcusedExit(value: t.Node, { place }: Site, keys: VisitorKeys): boolean {
  if (!("excused" in place)) return false;
  return someNode(value, keys, ({ start, end }) => place.excused!.some(([from, to]) => start! >= from && end! <= to));
}

/** Why the result of a call is left unchecked, whatever type it is given. */
export function excuseFor(node: t.Node, file: string): Gap | undefined {
  if (node.type !== "CallExpression") return undefined;
  const { callee } = node;
  const [first, last] = callee.type === "MemberExpression" ? [callee.object, callee.property] : [callee, callee];
  if (file.includes(".svelte.") && isNamed(first, /^\$(state|derived|props|bindable)$/)) return { cause: "rune" };
  return isNamed(last, /^set(Timeout|Interval)$/) ? { cause: "timer" } : undefined;
}

function isNamed(node: t.Node, pattern: RegExp): boolean {
  return node.type === "Identifier" && pattern.test(node.name);
}
