// Whether what a guard has seen in a parameter or a constant still holds where the name is used.
import { perChecker, perNode } from "../memoize.js";
import { assignmentTo, targetsOf } from "../syntax/assignment.js";
import { withWrappers } from "../syntax/expressions.js";
import { accessKinds, callKinds, classKinds, functionKinds, isKind, loopKinds, type Node } from "../syntax/node.js";
import { nameOf, nameTextOf, ownCodeOf, scopeOf } from "../syntax/tree.js";
import { declarationsBehind } from "./declarations.js";
import { isVariableName, namesakesIn } from "./mentions.js";

/** Whether nothing ever gives a name another value. */
export const isConstant = perChecker((checker, declaration: Node): boolean => {
  const scope = scopeOf(declaration);
  const isRedeclared = (name: Node) =>
    nameOf(name.parent) === name &&
    name.parent !== declaration &&
    name.parent.is === "VariableDeclaration" &&
    scopeOf(name) === scope &&
    declaration.is === "Parameter";
  const isAssigned = (name: Node) =>
    isVariableName(name) &&
    assignmentTo(withWrappers(name)) !== undefined &&
    declarationsBehind(checker, name).includes(declaration);
  return !namesakesIn(scope, nameTextOf(declaration) ?? "").some((name) => isAssigned(name) || isRedeclared(name));
});

/** The offset up to which nothing in a function's body can have changed an object. */
export const untouchedUntil = perNode((body: Node): number =>
  ownCodeOf(body).reduce((until, node) => Math.min(until, touchOf(node)), Infinity),
);

/** Code in a loop or a closure may run at any later time. Within a call's own arguments, an earlier call ends earlier. */
function touchOf(node: Node): number {
  if (isKind(node, [...functionKinds, ...classKinds, ...loopKinds, "JsxElement", "JsxSelfClosingElement"]))
    return node.pos;
  if (isKind(node, [...callKinds, "AwaitExpression", "YieldExpression", "DeleteExpression"])) return node.end;
  const changes = (target: Node) => isKind(target, accessKinds) && target.expression.is !== "ThisKeyword";
  const isWrite = node.is === "BinaryExpression" && assignmentTo(node.left) === node;
  return targetsOf(node).some(changes) || (isWrite && targetsOf(node).length === 0) ? node.end : Infinity;
}
