// How code asks what a value is.
import {
  accessOn,
  equalityOperators,
  hasOperator,
  isNullish,
  logicalOperators,
  withWrappers,
} from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";

/**
 * `presence` and `type` tests are ready for undefined. So is a `default`, whose operand's value otherwise goes on. A
 * `question` hands the value to a function whose answer is tested, as in `if (isTheme(theme))`.
 */
export type Test = "presence" | "type" | "default" | "comparison" | "question";

/** The test that an expression is there for, if any. */
export function testOf(expression: Node): Test | undefined {
  const node = withWrappers(expression);
  const { parent } = node;
  switch (parent.is) {
    case "PropertyAccessExpression":
    case "ElementAccessExpression":
      return parent.questionDotToken && parent.expression === node ? "presence" : undefined;
    case "CallExpression":
      if (parent.expression === node) return parent.questionDotToken && "presence";
      return !accessOn(parent) && testOf(parent) === "presence" ? "question" : undefined;
    case "TypeOfExpression":
      return "type";
    case "IfStatement":
    case "WhileStatement":
    case "DoStatement":
      return "presence";
    case "SwitchStatement":
      return "comparison";
    case "ForStatement":
    case "ConditionalExpression":
      return parent.condition === node ? "presence" : undefined;
    case "PrefixUnaryExpression":
      return hasOperator(parent, ["ExclamationToken"]) ? "presence" : undefined;
    case "BinaryExpression":
      return testOfOperand(parent, node);
    default:
      return undefined;
  }
}

function testOfOperand(binary: Node<"BinaryExpression">, operand: Node): Test | undefined {
  const isLeft = binary.left === operand;
  if (hasOperator(binary, equalityOperators))
    return isNullish(isLeft ? binary.right : binary.left) ? "presence" : "comparison";
  if (hasOperator(binary, ["InKeyword", "InstanceOfKeyword"])) return "comparison";
  if (isLeft && hasOperator(binary, ["AmpersandAmpersandToken", "AmpersandAmpersandEqualsToken"])) return "presence";
  const outer = hasOperator(binary, logicalOperators) ? testOf(binary) : undefined;
  const fillsIn = hasOperator(binary, [
    "BarBarToken",
    "BarBarEqualsToken",
    "QuestionQuestionToken",
    "QuestionQuestionEqualsToken",
  ]);
  return isLeft && fillsIn ? ((outer === "question" ? undefined : outer) ?? "default") : outer;
}

export function isReadyForAbsence(test: Test | undefined): boolean {
  return test === "presence" || test === "type" || test === "default";
}
