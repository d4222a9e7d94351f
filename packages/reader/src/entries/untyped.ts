import type { Checker, Node, Type } from "../checker.js";
import { unlessEvident } from "../sites/cast.js";
import type { Search } from "../sites/context.js";
import { isParsed } from "../sites/parsed.js";
import { branchesOf } from "../syntax/flow.js";
import { textOf } from "../syntax/nodes.js";
import { cameByPromise } from "./promise.js";

/** The parts of an expression that are `any` or an array of it, so that the compiler has not vouched for the whole. */
export function* untypedPartsOf(checker: Checker, expression: Node): Search<Node[]> {
  const parts = partsOf(checker, expression);
  if (parts.length === 0) return [];
  yield { kindsAt: parts };
  yield { argumentsOf: parts.map((part) => checker.typeAt(part)) };
  return parts.filter((part) => holdsAny(checker, checker.typeAt(part)));
}

export function mayBeUntyped(checker: Checker, expression: Node): boolean {
  return partsOf(checker, expression).length > 0;
}

function isAny(checker: Checker, type: Type): boolean {
  return /^(any|unresolved)$/.test(checker.classifySimple(type)?.is ?? "");
}

function holdsAny(checker: Checker, type: Type): boolean {
  if (checker.classifySimple(type)) return isAny(checker, type);
  const [first] = checker.typeArgumentsOf(type);
  return (
    first !== undefined &&
    isAny(checker, first) &&
    /^((Readonly)?Array|Promise)$/.test(checker.symbolOfType(type)?.name ?? "")
  );
}

/** What an expression is put together from, but for what the syntax alone shows to have a type. */
function partsOf(checker: Checker, node: Node): Node[] {
  const within = (...nodes: (Node | undefined)[]) => nodes.flatMap((part) => (part ? partsOf(checker, part) : []));
  const cast = checker.castOf(node);
  if (cast) return /^(any|any\[\]|[*?])$/.test(textOf(checker, cast.annotation)) ? [node] : [];
  switch (checker.kindOf(node)) {
    case "ObjectLiteralExpression":
      return node.properties!.flatMap((part) =>
        part.body ? [] : within(part.initializer ?? part.expression ?? part.name),
      );
    case "ArrayLiteralExpression":
      return within(...node.elements!);
    case "ParenthesizedExpression":
    case "NonNullExpression":
    case "SpreadElement":
      return within(node.expression);
    case "ConditionalExpression":
    case "BinaryExpression":
      return within(...branchesOf(checker, node));
    case "Identifier":
    case "PropertyAccessExpression":
    case "ElementAccessExpression":
    case "CallExpression":
    case "AwaitExpression":
    case "YieldExpression":
      return unlessEvident(checker, node);
    default:
      return [];
  }
}

/** What came by parsing or by a promise is checked whole, at a cost like that of its arrival. */
export function isFresh(checker: Checker, expression: Node): boolean {
  return isParsed(checker, expression) || cameByPromise(checker, expression);
}
