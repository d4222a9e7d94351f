import type { Checker, Node } from "../checker.js";
import { isKind, textOf } from "./nodes.js";

type Cast = NonNullable<ReturnType<Checker["castOf"]>>;

/** The assertion that an expression consists of, looking through parentheses and `!`. */
export function assertionOf(checker: Checker, expression: Node): Cast | undefined {
  const cast = checker.castOf(expression);
  if (cast || !isKind(checker, expression, "ParenthesizedExpression", "NonNullExpression")) return cast;
  return assertionOf(checker, expression.expression!);
}

/** The types that an expression is asserted to have, outermost first. `as const` asserts none. */
export function assertedTypesOf(checker: Checker, expression: Node): string[] {
  const cast = assertionOf(checker, expression);
  if (!cast) return [];
  const types = [textOf(checker, cast.annotation), ...assertedTypesOf(checker, cast.operand)];
  return types.filter((type) => type !== "const");
}

/** Whether an expression ends in a cast or a `!`. */
export function isAsserted(checker: Checker, expression: Node): boolean {
  if (isKind(checker, expression, "NonNullExpression") || assertedTypesOf(checker, expression).length > 0) return true;
  return isKind(checker, expression, "ParenthesizedExpression") && isAsserted(checker, expression.expression!);
}

export function claimsNothing(annotation: string): boolean {
  return /^(const|any|unknown|never|\*|\?)$/.test(annotation);
}
