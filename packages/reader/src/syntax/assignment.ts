import { equalityOperators, hasOperator, operatorOf, partsOf } from "./expressions.js";
import { isKind, type Node } from "./node.js";
import { castOf } from "./syntax.js";

export const assignmentKinds = [
  "BinaryExpression",
  "PrefixUnaryExpression",
  "PostfixUnaryExpression",
  "ForOfStatement",
  "ForInStatement",
] as const;

/** The side of an assignment, an update or a loop that is written to. */
function writtenSideOf(node: Node): Node | undefined {
  switch (node.is) {
    case "BinaryExpression": {
      const compares = hasOperator(node, [...equalityOperators, "LessThanEqualsToken", "GreaterThanEqualsToken"]);
      return !compares && operatorOf(node)?.endsWith("EqualsToken") ? node.left : undefined;
    }
    case "PrefixUnaryExpression":
    case "PostfixUnaryExpression":
      return hasOperator(node, ["PlusPlusToken", "MinusMinusToken"]) ? node.operand : undefined;
    case "ForOfStatement":
    case "ForInStatement":
      return node.initializer;
    default:
      return undefined;
  }
}

/** The variables and properties that a node assigns to. One behind a cast has opted out of its type. */
export function targetsOf(node: Node): Node[] {
  const side = writtenSideOf(node);
  return side ? leavesOf(side) : [];
}

function leavesOf(node: Node): Node[] {
  switch (node.is) {
    case "Identifier":
    case "PropertyAccessExpression":
    case "ElementAccessExpression":
      return [node];
    case "ParenthesizedExpression":
    case "NonNullExpression":
      return castOf(node) ? [] : leavesOf(node.expression);
    // A target with a default, `[x = 1] = list`, is found as the assignment that it looks like.
    case "ArrayLiteralExpression":
    case "ObjectLiteralExpression":
      return partsOf(node).flatMap(({ value }) => leavesOf(value));
    default:
      return [];
  }
}

const patternPartKinds = [
  "ArrayLiteralExpression",
  "ObjectLiteralExpression",
  "PropertyAssignment",
  "ShorthandPropertyAssignment",
  "SpreadElement",
  "SpreadAssignment",
] as const;

/** The assignment, update or loop that writes to an expression, by itself or as a part of a pattern. */
export function assignmentTo(node: Node): Node | undefined {
  const { parent } = node;
  if (writtenSideOf(parent) === node) return parent;
  return isKind(parent, patternPartKinds) ? assignmentTo(parent) : undefined;
}
