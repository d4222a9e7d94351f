import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node, Type } from "../checker.js";
import { isExpectedAbsent } from "../excuses/expected.js";
import { excusedShape } from "../excuses/index.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { labelOf } from "../lower/label.js";
import { plainObject } from "../lower/object.js";
import { add, type Table } from "../lower/table.js";
import { toAnything } from "../lower/widen.js";
import { isReference, isUntyped, isUnvouched, unlessEvident } from "../sites/cast.js";
import { nowhere, type Context, type Finder, type Search } from "../sites/context.js";
import { pathOfValue } from "../sites/subject.js";
import { assertedTypesOf, claimsNothing } from "../syntax/casts.js";
import { isKind, spanOf, textOf, withoutTypes, withWrappers } from "../syntax/nodes.js";
import { choosesResult } from "./call.js";
import { authorOf, calleeOf, isExternal, isGeneric, parameterAt } from "./declarations.js";
import { laterTestOf } from "./later-test.js";
import { outsideSourceOf, wantedForSource } from "./outside.js";
import { orAbsent } from "./use.js";

/** `process.env.URL!` and `params.get("theme") as Theme`. A cast from `any` or to a refinement is a site in any case. */
export const assertionFinder: Finder = {
  kinds: ["NonNullExpression", "AsExpression", "TypeAssertionExpression", "ParenthesizedExpression"],
  *find(node, context): Search {
    const { checker, table, options, report } = context;
    const cast = checker.castOf(node);
    if (!cast && !(isKind(checker, node, "NonNullExpression") && checker.strictNullChecks)) return;
    const operand = cast?.operand ?? node.expression!;
    // Of several assertions on one value, a lone cast speaks for all.
    const types = assertedTypesOf(checker, withWrappers(checker, node));
    if (types.length !== (cast ? 1 : 0) || (cast && claimsNothing(textOf(checker, cast.annotation)))) return;
    const value = withoutTypes(checker, operand);
    if (unlessEvident(checker, value).length === 0) return;

    yield* wantedForSource(checker, value);
    const source = outsideSourceOf(checker, value);
    const isChosen = cast !== undefined && !source && choosesResult(checker, value);
    if (!source && !isChosen && options.assertions !== "all") return;
    yield { kindsAt: [operand, node] };
    const type = cast ? checker.typeFromAnnotation(cast.annotation) : checker.typeAt(node);
    const isOutside = source === "query" || (source === "value" && !isExternalObject(checker, type));
    if (isUntyped(checker, operand) || !(isOutside || isChosen || options.assertions === "all")) return;

    const expected = cast ? textOf(checker, cast.annotation) : labelOf(checker, type);
    const shape = cast ? shapeOfDeclaration(table, type, cast.annotation) : add(table, plainObject("value", expected));
    if (cast && isUnvouched(table, operand, shape)) return;
    const cause = options.assertions === "none" && !isChosen ? "assertions" : isReference(checker, node) && "reference";
    report({
      kind: "cast",
      node: cast?.annotation ?? node,
      path: pathOfValue(checker, node),
      expected,
      shape: allowingForTests(node, shape, context),
      whole: cast && (isOutside || isChosen),
      handedOver: node,
      place: cause ? nowhere : { at: "expression", span: spanOf(checker, cast ? operand : node) },
      gaps: cause ? [{ cause }] : [],
    });
  },
};

/** `event.target as HTMLElement` and `node.parent!` find a way through others' objects, and bring in no data. */
function isExternalObject(checker: Checker, type: Type): boolean {
  const { is } = checker.classify(type);
  if (is === "union" || is === "intersection")
    return checker.constituentsOf(type).some((part) => isExternalObject(checker, part));
  if (is !== "object") return false;
  const symbol = checker.symbolOfType(type);
  const [declaration] = symbol ? checker.declarationsOf(symbol) : [];
  const isNamed = symbol && (checker.hasTrait(symbol, "interface") || checker.hasTrait(symbol, "class"));
  return (
    Boolean(isNamed && declaration && isExternal(checker, declaration)) || checker.callSignaturesOf(type).length > 0
  );
}

function allowingForTests(assertion: Node, shape: ShapeId, { checker, table }: Context): ShapeId {
  const test = laterTestOf(checker, assertion);
  if (test === "content") return toAnything("probe")(table, shape);
  const mayBeAbsent = test === "presence" || isExpectedAbsent(checker, assertion) || isConverted(table, assertion);
  if (!mayBeAbsent) return excusedShape(table, assertion, shape);
  return checker.castOf(assertion)
    ? excusedShape(table, assertion, orAbsent(table, shape))
    : toAnything("expected")(table, shape);
}

/** `JSON.parse(text!)` and `parseInt(port!)` take what is absent in their stride, and the program sees to the result. */
function isConverted({ checker }: Table, assertion: Node): boolean {
  const argument = withWrappers(checker, assertion);
  const index = argument.parent.arguments?.indexOf(argument) ?? -1;
  const fn = index >= 0 ? calleeOf(checker, argument.parent) : undefined;
  const parameter = fn?.parameters && authorOf(checker, fn) === "language" && parameterAt(fn, index);
  return Boolean(parameter) && !isGeneric(checker, parameter as Node);
}
