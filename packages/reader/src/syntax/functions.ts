import type { Checker, Node } from "../checker.js";
import { functionKinds, isKind, withoutTypes } from "./nodes.js";

/** The function that an expression is, or the declarations of the one that it names. */
export function functionsBehind(checker: Checker, expression: Node): Node[] {
  const value = withoutTypes(checker, expression);
  const isName = isKind(checker, value, "Identifier", "PropertyAccessExpression");
  const symbol = isName ? checker.symbolAt(value.name ?? value) : undefined;
  return (symbol ? checker.declarationsOf(checker.resolveAlias(symbol)) : [value])
    .map((node) => (node.initializer ? withoutTypes(checker, node.initializer) : node))
    .filter((node) => isKind(checker, node, ...functionKinds));
}
