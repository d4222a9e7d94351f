import type * as t from "@babel/types";
import { array, logical, sequence, someNode, withoutTypes } from "../ast.js";
import { hiddenExpression } from "./hidden.js";
import { isInModule } from "./portable.js";
import type { Unit } from "./unit.js";

/**
 * Lets an overloaded function know the calls that it makes to itself. The mark comes after the last argument, so no other
 * call can run between it and the function's guard.
 *
 *   depth(item)   →   depth(item, ...(ownCall(types, 0, 1), []))
 */
export function markOwnCalls(unit: Unit, fn: t.Function, mark: () => t.Expression): void {
  const name = nameOf("key" in fn ? fn.key : "id" in fn ? fn.id : undefined);
  const isOwn = (callee: t.Node) =>
    "key" in fn
      ? callee.type === "MemberExpression" &&
        withoutTypes(callee.object).type === "ThisExpression" &&
        nameOf(callee.property) === name
      : nameOf(callee) === name;
  someNode(fn.body, unit.keys, (node) => {
    if (name !== undefined && node.type === "CallExpression" && isOwn(withoutTypes(node.callee)))
      node.arguments.push({
        type: "SpreadElement",
        argument: hiddenExpression(sequence([logical(isInModule(unit), "&&", mark()), array([])])),
      });
    return false;
  });
}

function nameOf(node: t.Node | null | undefined): string | undefined {
  if (node?.type === "PrivateName") return `#${node.id.name}`;
  return node?.type === "Identifier" ? node.name : undefined;
}
