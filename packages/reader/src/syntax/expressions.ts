// The anatomy of expressions: what wraps them, what they choose between, and what they are put together from.
import { whileReading } from "../memoize.js";
import { accessKinds, isKind, type Access, type Call, type Kind, type Literal, type Node } from "./node.js";
import { castOf, type Claim } from "./syntax.js";
import { childrenOf, initializerOf, spellingOf } from "./tree.js";

export function withoutParentheses(node: Node): Node {
  return node.is === "ParenthesizedExpression" ? withoutParentheses(node.expression) : node;
}

export const wrapperKinds = [
  "ParenthesizedExpression",
  "AsExpression",
  "TypeAssertionExpression",
  "SatisfiesExpression",
  "NonNullExpression",
] as const;

/** The expression as it is left when types are stripped. */
export function withoutTypes(node: Node): Node {
  return isKind(node, wrapperKinds) ? withoutTypes(node.expression) : node;
}

/** The outermost of the parentheses and assertions around an expression. */
export function withWrappers(node: Node): Node {
  return isKind(node.parent, wrapperKinds) ? withWrappers(node.parent) : node;
}

/** The casts that an expression ends in, outermost first. `as const` asserts no type, and is left out. */
export function castsOf(expression: Node): Claim[] {
  if (!isKind(expression, wrapperKinds) || expression.is === "SatisfiesExpression") return [];
  const [cast, inner] = [castOf(expression), castsOf(expression.expression)];
  return cast && !isConst(cast.annotation) ? [cast, ...inner] : inner;
}

/** Whether an expression ends in a cast or a `!`. */
export function isAsserted(expression: Node): boolean {
  if (expression.is === "NonNullExpression" || castsOf(expression).length > 0) return true;
  return expression.is === "ParenthesizedExpression" && isAsserted(expression.expression);
}

function isConst(annotation: Node): boolean {
  return annotation.is === "TypeReference" && spellingOf(annotation.typeName) === "const";
}

/** `any`, `any[]`, and JSDoc's ways to write them. */
export function saysAny(annotation: Node): boolean {
  if (annotation.is === "ArrayType") return childrenOf(annotation).every(saysAny);
  return isKind(annotation, ["AnyKeyword", "JSDocAllType", "JSDocUnknownType"]);
}

export function claimsNothing(annotation: Node): boolean {
  const isOpen = isKind(annotation, ["UnknownKeyword", "NeverKeyword"]) || isConst(annotation);
  return isOpen || (annotation.is !== "ArrayType" && saysAny(annotation));
}

export function operatorOf(node: Node): Kind | undefined {
  if (node.is === "BinaryExpression") return node.operatorToken.is;
  const isUnary = node.is === "PrefixUnaryExpression" || node.is === "PostfixUnaryExpression";
  return isUnary ? node.syntax.kindNamed(node.operator) : undefined;
}

export function hasOperator(node: Node, operators: readonly Kind[]): boolean {
  const operator = operatorOf(node);
  return operator !== undefined && operators.includes(operator);
}

export const logicalOperators = ["AmpersandAmpersandToken", "BarBarToken", "QuestionQuestionToken"] as const;

export const equalityOperators = [
  "EqualsEqualsToken",
  "EqualsEqualsEqualsToken",
  "ExclamationEqualsToken",
  "ExclamationEqualsEqualsToken",
] as const;

/** The assignments that store their right side as it is. */
export const storingOperators = [
  "EqualsToken",
  "AmpersandAmpersandEqualsToken",
  "BarBarEqualsToken",
  "QuestionQuestionEqualsToken",
] as const;

/** The operands that an expression may give as its own value. */
export function branchesOf(node: Node): Node[] {
  if (node.is === "ConditionalExpression") return [node.whenTrue, node.whenFalse];
  if (node.is !== "BinaryExpression") return [];
  if (hasOperator(node, ["CommaToken", "EqualsToken"])) return [node.right];
  return hasOperator(node, logicalOperators) || hasOperator(node, storingOperators) ? [node.left, node.right] : [];
}

export function isNullish(node: Node): boolean {
  return node.is === "Identifier"
    ? node.text === "undefined"
    : node.is === "NullKeyword" || node.is === "VoidExpression";
}

/** Whether a declaration starts as `null`, `undefined` or `[]`, from which nothing can be inferred of its later values. */
export function startsEmpty(declaration: Node): boolean {
  const value = initializerOf(declaration);
  return (
    value !== undefined && (value.is === "ArrayLiteralExpression" ? value.elements.length === 0 : isNullish(value))
  );
}

/** A member or element of a literal. `key` is absent for a computed name, a spread, and an element after a spread. */
export interface Part {
  key: string | undefined;
  value: Node;
  isSpread: boolean;
  /** The whole property or element. */
  node: Node;
}

export const partsOf = whileReading((literal: Literal): readonly Part[] => {
  let isCounted = true;
  const nodes = literal.is === "ArrayLiteralExpression" ? literal.elements : literal.properties;
  return [...nodes].map((node, index): Part => {
    if (node.is === "SpreadElement" || node.is === "SpreadAssignment") {
      isCounted = false;
      return { key: undefined, value: node.expression, isSpread: true, node };
    }
    const part = { isSpread: false, node };
    if (literal.is === "ArrayLiteralExpression")
      return { ...part, key: isCounted ? String(index) : undefined, value: node };
    const key = "name" in node ? spellingOf(node.name) : undefined;
    if (node.is === "ShorthandPropertyAssignment") return { ...part, key, value: node.name };
    return { ...part, key, value: node.is === "PropertyAssignment" ? node.initializer : node };
  });
});

/** The name or the literal that says which member is meant. A computed key has none. */
export function keyNodeOf(access: Access): Node | undefined {
  if (access.is === "PropertyAccessExpression") return access.name;
  const key = access.argumentExpression;
  return isKind(key, ["StringLiteral", "NumericLiteral", "NoSubstitutionTemplateLiteral"]) ? key : undefined;
}

export function keyOf(access: Access): string | undefined {
  return spellingOf(keyNodeOf(access));
}

/** `a.b` or `a[b]`, given `a` with or without its casts. */
export function accessOn(object: Node): Access | undefined {
  const outer = withWrappers(object);
  return isKind(outer.parent, accessKinds) && outer.parent.expression === outer ? outer.parent : undefined;
}

export function isInOptionalChain(link: Node): boolean {
  if (link.is === "NonNullExpression") return isInOptionalChain(link.expression);
  if (link.is !== "CallExpression" && !isKind(link, accessKinds)) return false;
  return link.questionDotToken !== undefined || isInOptionalChain(link.expression);
}

export function calleeOf(call: Call): Node {
  return call.is === "TaggedTemplateExpression" ? call.tag : call.expression;
}

export function argumentsOf(call: Call): readonly Node[] {
  return (call.is !== "TaggedTemplateExpression" && call.arguments) || [];
}

/** `a` in `a.b()`. */
export function receiverOf(call: Call): Node | undefined {
  const callee = withoutTypes(calleeOf(call));
  return isKind(callee, accessKinds) ? callee.expression : undefined;
}

/** `b` in `a.b()` and in `b()`. */
export function calledNameOf(call: Call): string | undefined {
  const callee = withoutTypes(calleeOf(call));
  return isKind(callee, accessKinds) ? keyOf(callee) : spellingOf(callee);
}
