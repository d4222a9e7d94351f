// The second rule, where the type is only inferred.
import type { Checker, Node } from "../checker.js";
import { isAssignedTo } from "../syntax/assignment.js";
import { functionsBehind } from "../syntax/functions.js";
import { codeNodesOf, isKind } from "../syntax/nodes.js";

const kinds = new Set(["ElementAccessExpression", "PropertyAccessExpression", "ArrayBindingPattern", "CallExpression"]);

/**
 * The compiler infers `string` for `list[0]` and `record.key`, which may be undefined, and nobody has said otherwise.
 * Tells whether a function with no written result, or one that it calls, has such a value to give back.
 */
export function looksUp(checker: Checker, fn: Node, seen = new Set<Node>()): boolean {
  if (!fn.body || seen.has(fn) || checker.returnAnnotationOf(fn)) return false;
  seen.add(fn);
  return codeNodesOf(checker, fn, (kind) => kinds.has(kind)).some((node) => {
    if (node.elements) return true;
    if (isVouchedFor(checker, node)) return false;
    if (node.arguments)
      return functionsBehind(checker, node.expression!).some((callee) => looksUp(checker, callee, seen));
    return !isAssignedTo(checker, node) && (node.argumentExpression !== undefined || isByIndex(checker, node));
  });
}

/** `x!` says that the value is there, and `x.y` and `x()` throw if it is not. */
function isVouchedFor(checker: Checker, node: Node): boolean {
  const { parent } = node;
  const uses = ["NonNullExpression", "PropertyAccessExpression", "ElementAccessExpression", "CallExpression"];
  return isKind(checker, parent, ...uses) && parent.expression === node && !parent.questionDotToken;
}

function isByIndex(checker: Checker, access: Node): boolean {
  const symbol = checker.symbolAt(access.name!);
  if (symbol && symbol.name === access.name!.text) return false;
  return checker.indexesOf(checker.typeAt(access.expression!)).length > 0 || access.questionDotToken !== undefined;
}
