// Where an expression's value comes from and where it goes, as far as the syntax shows.
import type { Checker, Node } from "../checker.js";
import { functionKinds, isKind, withWrappers } from "./nodes.js";

export function operatorOf(checker: Checker, node: Node): string | undefined {
  return node.operatorToken && checker.kindOf(node.operatorToken);
}

const logical = /^(AmpersandAmpersand|BarBar|QuestionQuestion)Token$/;
const storing = /^(AmpersandAmpersand|BarBar|QuestionQuestion)?EqualsToken$/;

export function isLogical(checker: Checker, node: Node): boolean {
  return logical.test(operatorOf(checker, node) ?? "");
}

/** The operands that an expression may give as its own value. */
export function branchesOf(checker: Checker, node: Node): Node[] {
  if (node.whenTrue) return [node.whenTrue, node.whenFalse!];
  if (isLogical(checker, node)) return [node.left!, node.right!];
  const operator = operatorOf(checker, node) ?? "";
  if (operator === "CommaToken" || storing.test(operator)) return [node.right!];
  return isKind(checker, node, "AwaitExpression") ? [node.expression!] : [];
}

/** The declaration, assignment, `return`, `yield` or arrow function that takes an expression's value. */
export function takerOf(checker: Checker, value: Node): { node: Node; target?: Node } | undefined {
  const outer = withWrappers(checker, value);
  const { parent: node } = outer;
  if (node.right === outer && storing.test(operatorOf(checker, node) ?? "")) return { node, target: node.left! };
  if (branchesOf(checker, node).includes(outer)) return takerOf(checker, node);
  if (isKind(checker, node, "VariableDeclaration", "PropertyDeclaration", "Parameter"))
    return { node, target: node.name! };
  return isKind(checker, node, "ReturnStatement", "YieldExpression", "ArrowFunction") ? { node } : undefined;
}

/** The nodes of a kind that belong to this function and not to one within it. */
export function ownNodesOf(checker: Checker, fn: Node, kind: string): Node[] {
  const found: Node[] = [];
  for (const stack = [fn.body!]; stack.length > 0;) {
    const node = stack.pop()!;
    if (isKind(checker, node, kind)) found.push(node);
    if (!isKind(checker, node, ...functionKinds)) checker.forEachChild(node, (child) => void stack.push(child));
  }
  return found.reverse();
}

export function returnedValuesOf(checker: Checker, fn: Node): Node[] {
  if (!fn.body?.statements) return fn.body ? [fn.body] : [];
  return ownNodesOf(checker, fn, "ReturnStatement").flatMap(({ expression }) => expression ?? []);
}

export function isNullish(checker: Checker, node: Node): boolean {
  if (isKind(checker, node, "Identifier")) return node.text === "undefined";
  return isKind(checker, node, "NullKeyword", "VoidExpression");
}
