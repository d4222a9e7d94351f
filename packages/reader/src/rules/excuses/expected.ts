// The second rule: the code expects an undefined that the compiler leaves out, or sees to the value itself.
import { childrenOf, entriesOf, type ShapeId } from "@typewarden/shape";
import type { Checker } from "../../checker.js";
import { signatureCalledBy } from "../../flow/declarations.js";
import { isGeneric } from "../../flow/generics.js";
import { holdersOf, mentionsOf } from "../../flow/holder.js";
import { anyKey, mentionsAny } from "../../flow/mentions.js";
import { originOf } from "../../flow/origin.js";
import { isReadyForAbsence } from "../../flow/tests.js";
import { isUntyped } from "../../flow/untyped.js";
import { useOf } from "../../flow/use.js";
import { isCallTo, matchers, replacers } from "../../knowledge/language.js";
import { add, open, type Table } from "../../lower/table.js";
import { byParts, byPrimitives, byShapes, defaultsIn, orExpectedUndefined, toAnything } from "../../lower/widen.js";
import { assignmentKinds } from "../../syntax/assignment.js";
import {
  branchesOf,
  calledNameOf,
  hasOperator,
  isAsserted,
  isNullish,
  withoutTypes,
  withWrappers,
} from "../../syntax/expressions.js";
import { isImplementation, parameterAt, parametersOf, passingOf } from "../../syntax/functions.js";
import { accessKinds, isKind, type Node } from "../../syntax/node.js";
import { annotationOf, authorOf, castOf, fileOf } from "../../syntax/syntax.js";
import { nameTextOf } from "../../syntax/tree.js";
import type { Case } from "./index.js";

export const orAbsent = byPrimitives("expected", "undefined", "null");

export function expectedAbsent(shape: ShapeId, { table, value }: Case): ShapeId {
  const { test, taker } = useOf(value);
  if (test === "default") return allowDefaulted(table, value, shape);
  const filled = (taker?.target && defaultsIn(taker.target)?.(table, shape)) ?? shape;
  const own =
    hasEntries(table, filled) && holdsGroups(table.checker, value)
      ? byParts(new Map([[anyKey, orExpectedUndefined]]))(table, filled)
      : filled;
  // Only an `any` or an assertion can have hidden a null.
  if (isUntyped(table.checker, value) && useOf(value).tests.some(isReadyForAbsence)) return orAbsent(table, own);
  if (!isLookup(value)) return own;
  const tests = useOf(value).tests.filter((it) => it !== "question");
  // A comparison with one value is no answer to an assertion.
  if (isAsserted(value)) return tests.some(isReadyForAbsence) ? orAbsent(table, own) : own;
  return tests.length > 0 ? orExpectedUndefined(table, own) : own;
}

/** In `(_parent, args) => …` the function ignores a parameter, whose type is written elsewhere. */
export function ignoredParameter(shape: ShapeId, { table, value }: Case): ShapeId {
  const isIgnored =
    value.is === "Parameter" &&
    !annotationOf(value) &&
    nameTextOf(value)?.startsWith("_") &&
    holdersOf(value).flatMap(mentionsOf).length === 0;
  return isIgnored ? orAbsent(table, shape) : shape;
}

/** A pattern looks its parts up. */
export function testedTarget(shape: ShapeId, { table, value }: Case): ShapeId {
  const isTested =
    !isKind(withWrappers(value).parent, assignmentKinds) && useOf(value).tests.some((test) => test !== "question");
  return isTested ? orExpectedUndefined(table, shape) : shape;
}

/** `list[i]`, `record.key`, `map.get(key)`, or a call whose result had to be asserted. */
function isLookup(value: Node): boolean {
  const inner = withoutTypes(value);
  if (inner.is === "CallExpression") return isAsserted(value) || isKind(inner.expression, accessKinds);
  return (
    isKind(inner, accessKinds) ||
    (inner.is === "AwaitExpression" ? [inner.expression] : branchesOf(inner)).some(isLookup)
  );
}

/** `??` replaces null and undefined, and `||` all that is falsy. */
function allowDefaulted(table: Table, value: Node, shape: ShapeId): ShapeId {
  const falsy = hasOperator(withWrappers(value).parent, ["BarBarToken"]) ? [false, 0, ""] : [];
  const literals = falsy.map((literal) =>
    add(table, { kind: "literal", value: literal, label: JSON.stringify(literal) }),
  );
  return byShapes(table, orAbsent(table, shape), literals);
}

function hasEntries(table: Table, id: ShapeId): boolean {
  const shape = open(table, id);
  if (shape.kind === "list" || shape.kind === "object") return entriesOf(table.shapes, shape).length > 0;
  return shape.kind !== "builtin" && childrenOf(shape).some((child) => hasEntries(table, child));
}

/** A match, its `groups`, or a copy of either. A group that took no part is undefined, in what `split` gives too. */
function holdsGroups(checker: Checker, value: Node): boolean {
  if (!mentionsAny(fileOf(value), matchers)) return false;
  return originOf(checker, value)
    .steps("derived")
    .some(({ node }) => {
      if (!isCallTo(node, matchers)) return false;
      const [separator] = node.arguments;
      return (
        calledNameOf(node) !== "split" ||
        (separator?.is === "RegularExpressionLiteral" && /(?<!\\)\((?!\?[:=!])/.test(separator.text))
      );
    });
}

/** `text.replace(pattern, …)` calls its function with a match and then its groups. */
export function matchGroups(shape: ShapeId, { table, value }: Case): ShapeId {
  const fn = value.parent;
  const passing = isImplementation(fn) && parametersOf(fn)[0] !== value ? passingOf(fn) : undefined;
  return passing?.index === 1 && isCallTo(passing.call, replacers) ? orExpectedUndefined(table, shape) : shape;
}

/** An assertion on a value that the program goes on to ask about. */
export function testedLater(shape: ShapeId, { table, value }: Case): ShapeId {
  const { test, tests } = useOf(value);
  const later = test ? tests.slice(1) : tests;
  if (later.some((it) => it === "type" || it === "comparison" || it === "question"))
    return toAnything("probe")(table, shape);
  if (later.length === 0 && !isReadyForAbsence(test) && !isConverted(table.checker, value)) return shape;
  return castOf(value) ? orAbsent(table, shape) : toAnything("expected")(table, shape);
}

/** `JSON.parse(text!)` and `parseInt(port!)` take what is absent in their stride, and the program sees to the result. */
function isConverted(checker: Checker, assertion: Node): boolean {
  const { call, index = 0 } = passingOf(assertion) ?? {};
  const signature = call && signatureCalledBy(checker, call);
  const parameter = signature && authorOf(signature) === "language" && parameterAt(signature, index);
  return parameter ? !isGeneric(checker, parameter) : false;
}

/** An assertion on a variable or field that the program itself sets to null at times is about the program's own logic. */
export function ownNull(shape: ShapeId, { table, value }: Case): ShapeId {
  const steps = originOf(table.checker, value).steps("same");
  const isOwnNull =
    steps.some(({ node, path }) => path.length === 0 && isNullish(node)) &&
    steps.some(({ node }) => node.is === "PropertyDeclaration");
  return isOwnNull ? (castOf(value) ? orAbsent : toAnything("expected"))(table, shape) : shape;
}
