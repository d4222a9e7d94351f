import type { Checker, Node } from "../checker.js";
import { isKind } from "./nodes.js";

export const assignmentKinds = [
  "BinaryExpression",
  "PrefixUnaryExpression",
  "PostfixUnaryExpression",
  "ForOfStatement",
  "ForInStatement",
];

function isAssignment(checker: Checker, binary: Node): boolean {
  const operator = checker.kindOf(binary.operatorToken!);
  return (
    operator.endsWith("EqualsToken") && !/^(Equals|Exclamation|LessThan|GreaterThan)(Equals)+Token$/.test(operator)
  );
}

function isUpdate(checker: Checker, unary: Node): boolean {
  const { text } = checker.fileOf(unary);
  const start = isKind(checker, unary, "PostfixUnaryExpression") ? unary.end - 2 : checker.startOf(unary);
  return text.startsWith("++", start) || text.startsWith("--", start);
}

/** The variables and properties that a node assigns to. One behind an assertion has opted out of its type. */
export function targetsOf(checker: Checker, node: Node): Node[] {
  if (node.operatorToken) return isAssignment(checker, node) ? leavesOf(checker, node.left!) : [];
  if (!node.operand) return leavesOf(checker, node.initializer!);
  return isUpdate(checker, node) ? leavesOf(checker, node.operand) : [];
}

function leavesOf(checker: Checker, node: Node): Node[] {
  switch (checker.kindOf(node)) {
    case "Identifier":
    case "PropertyAccessExpression":
    case "ElementAccessExpression":
      return [node];
    case "ParenthesizedExpression":
    case "NonNullExpression":
    case "SpreadElement":
    case "SpreadAssignment":
      return checker.castOf(node) ? [] : leavesOf(checker, node.expression!);
    // A target with a default, `[x = 1] = list`, is found as the assignment that it looks like.
    case "ArrayLiteralExpression":
    case "ObjectLiteralExpression":
      return (node.elements ?? node.properties!).flatMap((part) => leavesOf(checker, part));
    case "PropertyAssignment":
      return leavesOf(checker, node.initializer!);
    case "ShorthandPropertyAssignment":
      return [node.name!];
    default:
      return [];
  }
}

export function isAssignedTo(checker: Checker, node: Node): boolean {
  const { parent } = node;
  if (parent.operatorToken) return parent.left === node && isAssignment(checker, parent);
  if (parent.operand) return isUpdate(checker, parent);
  if (isKind(checker, parent, "ForOfStatement", "ForInStatement")) return parent.initializer === node;
  const patternParts = [
    "ArrayLiteralExpression",
    "ObjectLiteralExpression",
    "PropertyAssignment",
    "SpreadElement",
    "SpreadAssignment",
  ];
  return isKind(checker, parent, ...patternParts) && isAssignedTo(checker, parent);
}
