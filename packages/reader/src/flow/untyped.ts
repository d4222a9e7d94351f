// The parts of a value that the compiler has not vouched for.
import type { Checker, Type } from "../checker.js";
import { perReading } from "../memoize.js";
import {
  branchesOf,
  castsOf,
  hasOperator,
  isAsserted,
  isNullish,
  partsOf,
  saysAny,
  withoutParentheses,
  withWrappers,
} from "../syntax/expressions.js";
import { accessKinds, callKinds, isKind, literalKinds, type Node } from "../syntax/node.js";
import { primitiveOf } from "../syntax/primitives.js";
import { castOf } from "../syntax/syntax.js";
import { holdsAny, isOpen } from "./types.js";

/** An expression within a value. Its `path` leads from a literal to its member, and is empty for the value itself. */
export interface Piece {
  node: Node;
  path: string;
}

const computedKinds = ["Identifier", ...accessKinds, ...callKinds, "AwaitExpression", "YieldExpression"] as const;

/** What a value is put together from, but for what the syntax alone shows to have a type. */
export function piecesOf(node: Node, path = ""): Piece[] {
  // A value of the program's own does not come from elsewhere for being cast to `any`.
  const cast = castOf(node);
  if (cast) return castsOf(node).every(({ annotation }) => saysAny(annotation)) ? piecesOf(cast.operand, path) : [];
  if (isKind(node, ["ParenthesizedExpression", "NonNullExpression", "SpreadElement"]))
    return piecesOf(node.expression, path);
  if (isKind(node, computedKinds)) return isNullish(node) ? [] : [{ node, path }];
  // A sum with `any` is `any`, and may as well be a text.
  if (node.is === "BinaryExpression" && hasOperator(node, ["PlusToken"]))
    return primitiveOf(node, () => undefined) ? [] : [{ node, path }];
  if (!isKind(node, literalKinds)) return branchesOf(node).flatMap((branch) => piecesOf(branch, path));
  return partsOf(node).flatMap(({ key, value, isSpread }, index) => {
    if (isSpread) return piecesOf(value, path);
    const isNamed = node.is === "ObjectLiteralExpression" && key !== undefined;
    return piecesOf(value, path + (isNamed ? `.${key}` : `[${node.is === "ArrayLiteralExpression" ? index : "…"}]`));
  });
}

/** The pieces that are or hold `any`, and that go into a type which says something. */
export const untypedPiecesOf = perReading((checker, value: Node): readonly Piece[] =>
  piecesOf(value).filter(({ node, path }) => {
    if (!holdsAny(checker, checker.coarseTypeAt(node))) return false;
    return (
      !path ||
      isAnyCast(value) ||
      isKind(node.parent, ["SpreadElement", "SpreadAssignment"]) ||
      saysSomething(checker, checker.contextualTypeAt(withWrappers(node)))
    );
  }),
);

function saysSomething(checker: Checker, type: Type | undefined): boolean {
  if (!type || isOpen(checker, type)) return false;
  return !["never", "void", "constrained", "deferred"].includes(checker.classifySimple(type)?.is ?? "object");
}

/** Whether an expression itself is `any` or `unknown`. */
export function isUntyped(checker: Checker, expression: Node): boolean {
  const inner = withoutParentheses(expression);
  const mayBe =
    isAsserted(expression) ||
    isKind(inner, computedKinds) ||
    isKind(inner, ["BinaryExpression", "ConditionalExpression"]);
  return mayBe && !isNullish(inner) && isOpen(checker, checker.coarseTypeAt(expression));
}

export function isAnyCast(expression: Node): boolean {
  return castsOf(expression)
    .slice(0, 1)
    .some(({ annotation }) => saysAny(annotation));
}
