import type { Checker, Node } from "../checker.js";
import { isKind, textOf, withoutParentheses, withoutTypes } from "../syntax/nodes.js";
import { assertionOf, isEmptyCreation } from "./cast.js";

/**
 * `null!`, `undefined as any`, `{} as T` and a literal with such a member say that the value is not there yet, or no
 * longer. So does `null as any` as a field's initialiser.
 */
export function isPlaceholder(checker: Checker, value: Node, isField = false): boolean {
  const inner = withoutTypes(checker, value);
  if (isKind(checker, inner.operatorToken, "EqualsToken")) return isPlaceholder(checker, inner.right!);
  if (inner.properties?.length === 0) return assertsAType(checker, value);
  if (
    isEmptyCreation(checker, inner) ||
    inner.properties?.some(({ initializer }) => initializer && isPlaceholder(checker, initializer))
  )
    return true;
  const isUndefined = isKind(checker, inner, "Identifier") && inner.text === "undefined";
  if (!isUndefined && !isKind(checker, inner, "NullKeyword")) return false;
  if (isKind(checker, withoutParentheses(checker, value), "NonNullExpression")) return true;
  return (isUndefined || isField) && assertionOf(checker, value) !== undefined;
}

export function assertsAType(checker: Checker, value: Node): boolean {
  const assertion = assertionOf(checker, value);
  return assertion !== undefined && !/^(any|const|\*|\?)$/.test(textOf(checker, assertion.annotation));
}
