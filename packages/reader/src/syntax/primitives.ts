import type { Primitive } from "@typewarden/shape";
import { branchesOf, equalityOperators, hasOperator, isNullish, operatorOf, withoutTypes } from "./expressions.js";
import type { Kind, Node } from "./node.js";

const resultsOfOperators = new Map<Kind | undefined, Primitive>([
  ...[...equalityOperators, "LessThanToken", "LessThanEqualsToken", "GreaterThanToken", "GreaterThanEqualsToken"].map(
    (it) => [it, "boolean"],
  ),
  ["InKeyword", "boolean"],
  ["InstanceOfKeyword", "boolean"],
] as [Kind, Primitive][]);

const typesOfKinds: Partial<Record<Kind, Primitive>> = {
  StringLiteral: "string",
  NoSubstitutionTemplateLiteral: "string",
  TemplateExpression: "string",
  TypeOfExpression: "string",
  NumericLiteral: "number",
  BigIntLiteral: "bigint",
  TrueKeyword: "boolean",
  FalseKeyword: "boolean",
  DeleteExpression: "boolean",
  NullKeyword: "null",
  VoidExpression: "undefined",
};

/** The primitive type that the language guarantees for an expression, given what is `known` of its operands. */
export function primitiveOf(expression: Node, known: (operand: Node) => Primitive | undefined): Primitive | undefined {
  const node = withoutTypes(expression);
  if (node.is === "PrefixUnaryExpression") {
    if (hasOperator(node, ["ExclamationToken"])) return "boolean";
    return hasOperator(node, ["PlusToken"]) || primitiveOf(node.operand, known) === "number" ? "number" : undefined;
  }
  if (node.is !== "BinaryExpression") return typesOfKinds[node.is] ?? (isNullish(node) ? "undefined" : known(node));
  const result = resultsOfOperators.get(operatorOf(node));
  if (result || branchesOf(node).length > 0) return result;
  const operands = [primitiveOf(node.left, known), primitiveOf(node.right, known)];
  if (hasOperator(node, ["PlusToken", "PlusEqualsToken"]))
    return operands.includes("string") ? "string" : operands.every((type) => type === "number") ? "number" : undefined;
  // Mixing a number with a bigint throws.
  return operands.includes("number") ? "number" : undefined;
}

/** The value of a literal string, number or boolean. */
export function literalValueOf(node: Node): string | number | boolean | undefined {
  if (node.is === "TrueKeyword" || node.is === "FalseKeyword") return node.is === "TrueKeyword";
  return node.is === "NumericLiteral" ? Number(node.text) : node.is === "StringLiteral" ? node.text : undefined;
}
