// Where a value is put, and where the code goes on to mention it.
import { isCopying } from "../knowledge/language.js";
import { assignmentTo } from "../syntax/assignment.js";
import { branchesOf, hasOperator, storingOperators, withWrappers } from "../syntax/expressions.js";
import { bindingKinds, isKind, literalKinds, loopKinds, type Node } from "../syntax/node.js";
import { enclosing, nameTextOf, scopeOf, statementOf } from "../syntax/tree.js";
import { accessesFrom, spelledLike } from "./mentions.js";

/** The declaration, assignment, `return`, `yield` or arrow function that takes an expression's value. */
export interface Taker {
  node: Node;
  /** The name, member or pattern that it is stored in. */
  target?: Node;
}

export function takerOf(value: Node): Taker | undefined {
  const outer = withWrappers(value);
  const { parent: node } = outer;
  if (node.is === "BinaryExpression" && node.right === outer && hasOperator(node, storingOperators))
    return { node, target: node.left };
  if (node.is === "AwaitExpression" || branchesOf(node).includes(outer)) return takerOf(node);
  if (isKind(node, [...bindingKinds, "PropertyDeclaration"])) return { node, target: node.name };
  return isKind(node, ["ReturnStatement", "YieldExpression", "ArrowFunction"]) ? { node } : undefined;
}

/** A variable or field that holds a value at `path`, from the moment of `write`. */
export interface Holder {
  write: Node;
  target: Node;
  path: string[];
}

/** `value` may also be a declaration, or the target of an assignment. */
export function holdersOf(value: Node): Holder[] {
  if (isKind(value, bindingKinds)) return [{ write: value, target: value.name, path: [] }];
  const assignment = assignmentTo(value);
  if (assignment) return [{ write: assignment, target: value, path: [] }];
  const { node: write, target } = takerOf(value) ?? {};
  if (write && target)
    return [{ write, target, path: [] }, ...(write.is === "BinaryExpression" ? holdersOf(write) : [])];
  const outer = withWrappers(value);
  const { parent } = outer;
  if (isCopying(parent))
    return [
      ...[...parent.arguments].slice(0, 1).map((copy) => ({ write: parent, target: copy, path: [] })),
      ...holdersOf(parent),
    ];
  if (parent.is === "SpreadAssignment" || parent.is === "SpreadElement")
    return isKind(parent.parent, literalKinds) ? holdersOf(parent.parent) : [];
  const key = parent.is === "PropertyAssignment" ? nameTextOf(parent) : undefined;
  return key === undefined
    ? []
    : holdersOf(parent.parent).map((holder) => ({ ...holder, path: [...holder.path, key] }));
}

/** The expressions that stand for a held value: further on in its function, or on the next round of its loop. */
export function mentionsOf({ write, target, path }: Holder): Node[] {
  const isDeclared = write.is === "VariableDeclaration";
  const block = isDeclared && !isKind(statementOf(write), loopKinds) ? enclosing(write, ["Block"]) : undefined;
  const scope = block ?? scopeOf(write);
  const loop =
    isDeclared || write.is === "Parameter" || write.is === "BindingElement" ? undefined : enclosing(write, loopKinds);
  const from = loop && loop.pos > scope.pos ? loop.pos : write.end;
  const later = spelledLike(target, scope).filter(({ end }) => end > from);
  if (path.length === 0) return later;
  return later.flatMap(
    (node) => accessesFrom(node).find((access) => access.path.join(".") === path.join("."))?.node ?? [],
  );
}
