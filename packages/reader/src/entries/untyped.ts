import type { Checker, Node, Type } from "../checker.js";
import { shapeOfType } from "../lower/type.js";
import { unlessEvident } from "../sites/cast.js";
import type { Context, Finding, Search } from "../sites/context.js";
import { isParsed } from "../sites/parsed.js";
import { branchesOf } from "../syntax/flow.js";
import { isKind, spanOf, textOf } from "../syntax/nodes.js";
import { cameByPromise } from "./promise.js";

/** An expression within a value. Its `path` leads from a literal to its member, and is empty for the value itself. */
export interface Part {
  node: Node;
  path: string;
}

/** The parts of a value that the compiler has not vouched for, and that go into a type which says something. */
export function* untypedPartsOf(checker: Checker, value: Node): Search<Part[]> {
  const parts = partsOf(checker, value, "");
  if (parts.length === 0) return [];
  yield { kindsAt: parts.map(({ node }) => node) };
  const types = parts.map(({ node }) => checker.coarseTypeAt(node));
  yield { argumentsOf: types };
  const untyped = parts.filter((_, index) => holdsAny(checker, types[index]!));
  if (untyped.length === 0) return [];
  yield { contextualTypesAt: untyped.filter(({ path }) => path).map(({ node }) => node) };
  return untyped.filter(({ node, path }) => !path || saysSomething(checker, checker.contextualTypeAt(node)));
}

export function mayBeUntyped(checker: Checker, value: Node): boolean {
  return partsOf(checker, value, "").length > 0;
}

/** What came by parsing or by a promise is checked whole, at a cost like that of its arrival. */
export function isFresh(checker: Checker, { node }: Part): boolean {
  return isParsed(checker, node) || cameByPromise(checker, node);
}

/**
 * In `{ id: raw.id, … }` only the member enters. It gets a site that wakes the guard of the literal, which may so rest
 * and still reports the fault in its own terms.
 */
export function wakingFor({ node, path }: Part, literal: Omit<Finding, "place">, { checker, table }: Context): Finding {
  table.cursor.node = node;
  return {
    kind: literal.kind,
    node,
    ...(literal.owner && { owner: literal.owner }),
    path: literal.path + path,
    shape: shapeOfType(table, checker.contextualTypeAt(node)!),
    entry: true,
    place: { at: "expression", span: spanOf(checker, node), beyondBound: true },
  };
}

/** `any`, `unknown`, or an array or promise of `any`. */
function holdsAny(checker: Checker, type: Type): boolean {
  const isAny = (part: Type | undefined) => part && /^(any|unresolved)$/.test(checker.classifySimple(part)?.is ?? "");
  const simple = checker.classifySimple(type);
  if (simple) return isAny(type) || simple.is === "unknown";
  return (
    Boolean(isAny(checker.typeArgumentsOf(type)[0])) &&
    /^((Readonly)?Array|Promise)$/.test(checker.symbolOfType(type)?.name ?? "")
  );
}

function saysSomething(checker: Checker, type: Type | undefined): boolean {
  const is = type && (checker.classifySimple(type)?.is ?? "object");
  return is !== undefined && !/^(any|unknown|unresolved|never|void|constrained|deferred)$/.test(is);
}

/** What a value is put together from, but for what the syntax alone shows to have a type. */
function partsOf(checker: Checker, node: Node, path: string): Part[] {
  const cast = checker.castOf(node);
  // A value of the program's own does not come from elsewhere for being cast to `any`.
  if (cast) return isAnyCast(checker, node) ? partsOf(checker, cast.operand, path) : [];
  switch (checker.kindOf(node)) {
    case "ObjectLiteralExpression":
    case "ArrayLiteralExpression":
      return (node.properties ?? node.elements!).flatMap((member, index) => {
        if (isKind(checker, member, "SpreadAssignment", "SpreadElement"))
          return partsOf(checker, member.expression!, "").map((part) => (path ? { node, path } : { ...part, path }));
        if (node.elements) return partsOf(checker, member, `${path}[${index}]`);
        const step = member.name!.text === undefined ? textOf(checker, member.name!) : `.${member.name!.text}`;
        return member.body ? [] : partsOf(checker, member.initializer ?? member.name!, path + step);
      });
    case "ParenthesizedExpression":
    case "NonNullExpression":
    case "SpreadElement":
      return partsOf(checker, node.expression!, path);
    case "ConditionalExpression":
    case "BinaryExpression":
      return branchesOf(checker, node).flatMap((branch) => partsOf(checker, branch, path));
    case "Identifier":
    case "PropertyAccessExpression":
    case "ElementAccessExpression":
    case "CallExpression":
    case "AwaitExpression":
    case "YieldExpression":
      return unlessEvident(checker, node).map(() => ({ node, path }));
    default:
      return [];
  }
}

export function isAnyCast(checker: Checker, node: Node): boolean {
  const cast = checker.castOf(node);
  return cast !== undefined && /^(any|any\[\]|[*?])$/.test(textOf(checker, cast.annotation));
}
