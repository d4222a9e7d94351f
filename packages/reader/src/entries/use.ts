// The three rules of excuse, as they bear on a value that enters.
import type { Place, ShapeId } from "@typewarden/shape";
import type { Checker, Node, Type } from "../checker.js";
import { allowExpected, isExpectedAbsent } from "../excuses/expected.js";
import { overridesIn, overruled } from "../excuses/overridden.js";
import { testOf } from "../excuses/tested.js";
import { armsOfType } from "../lower/arms.js";
import type { Table } from "../lower/table.js";
import { byPrimitives, inTurn, toAnything } from "../lower/widen.js";
import { isUntyped, unlessEvident } from "../sites/cast.js";
import { nowhere, type Finding } from "../sites/context.js";
import { assertedTypesOf, assertionOf, claimsNothing, isAsserted } from "../syntax/casts.js";
import { isSuppressed } from "../syntax/directives.js";
import { isKind, withoutTypes, withWrappers } from "../syntax/nodes.js";
import { outermostAccessOf } from "./access.js";
import type { Choice } from "./choice.js";
import { declarationsBehind } from "./declarations.js";

export const orAbsent = byPrimitives("expected", "undefined", "null");

/** Nothing can come of a value that is thrown away. */
export function unlessDiscarded(checker: Checker, value: Node, place: Place): Pick<Finding, "place" | "gaps"> {
  const isDiscarded = isKind(checker, withWrappers(checker, value).parent, "ExpressionStatement", "VoidExpression");
  return isDiscarded ? { place: nowhere, gaps: [{ cause: "discarded" }] } : { place };
}

/** What a value that the program reads or is given answers for, by what the program does with it at once. */
export function allowingForUse(table: Table, value: Node, shape: ShapeId): ShapeId {
  const { checker } = table;
  if (isSuppressed(checker, value) || assertedTypesOf(checker, withWrappers(checker, value)).some(claimsNothing))
    return overruled(table, shape);
  if (testOf(checker, outermostAccessOf(checker, value)) === "type") return toAnything("probe")(table, shape);
  return allowExpected(table, value, isExpectedAbsent(checker, value) ? orAbsent(table, shape) : shape);
}

/** After `useState({} as User)` or `useRef<User>(null!)`, the package gives back the placeholder that it was given. */
export function allowingForSeed(table: Table, shape: ShapeId, type: Type, { steps }: Choice): ShapeId {
  const { checker } = table;
  const isOfType = (own: Type) =>
    /^(any|never)$/.test(checker.classify(own).is) ||
    armsOfType(checker, own).some((a) => armsOfType(checker, type).some((b) => a === b || shareMembers(checker, a, b)));
  const mayBeSeed = (node: Node) =>
    isAsserted(checker, node) ? isOfType(checker.typeAt(node)) : isKind(checker, node, "ObjectLiteralExpression");
  const seeds = steps.filter((node) => overridesIn(checker, node, true) && mayBeSeed(node));
  return inTurn(seeds.map((seed) => overridesIn(checker, seed, true)))?.(table, shape) ?? shape;
}

/** A package may hand back a mapped copy of the type that it was given. */
function shareMembers(checker: Checker, ...types: [Type, Type]): boolean {
  const [a, b] = types.map((type) =>
    checker.classifySimple(type) ? [] : checker.propertiesOf(type).flatMap((symbol) => checker.declarationsOf(symbol)),
  );
  return a!.some((declaration) => b!.includes(declaration));
}

/**
 * A call with no guard behind it stores its argument, as a write would. With `draft as any` the author has overruled a type
 * that the compiler knew, and a caught error answers for nothing, as anything may be thrown.
 */
export function allowingForOverride(table: Table, argument: Node, shape: ShapeId): ShapeId {
  const { checker } = table;
  if (isCaught(checker, withoutTypes(checker, argument))) return toAnything("probe")(table, shape);
  const operand = assertionOf(checker, argument)?.operand;
  const isOwnValue = operand && unlessEvident(checker, operand).length > 0 && !isUntyped(checker, operand);
  return (isOwnValue ? overruled : overridesIn(checker, argument, true))?.(table, shape) ?? shape;
}

function isCaught(checker: Checker, value: Node): boolean {
  const [declaration] = isKind(checker, value, "Identifier") ? declarationsBehind(checker, value) : [];
  if (!isKind(checker, declaration, "Parameter")) return isKind(checker, declaration?.parent, "CatchClause");
  const handler = declaration!.parent;
  const { expression, arguments: args } = handler.parent;
  return expression?.name?.text === (args?.[0] === handler ? "catch" : "then");
}
