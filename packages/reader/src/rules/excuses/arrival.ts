// The second rule, for a value that the program is handed.
import type { ShapeId } from "@typewarden/shape";
import type { Type } from "../../checker.js";
import { declarationsBehind } from "../../flow/declarations.js";
import { isCallOfPackage } from "../../flow/ground.js";
import { givesUnseen } from "../../flow/iterators.js";
import { accessesFrom } from "../../flow/mentions.js";
import { isTakenOnTrust, originOf } from "../../flow/origin.js";
import { isReadyForAbsence, testOf } from "../../flow/tests.js";
import { isOpen } from "../../flow/types.js";
import { useOf } from "../../flow/use.js";
import { isCastGlobal } from "../../knowledge/outside.js";
import { armsOfType } from "../../lower/arms.js";
import { orUndefined } from "../../lower/table.js";
import { atPaths, orExpectedUndefined, toAnything } from "../../lower/widen.js";
import { isSuppressed } from "../../syntax/directives.js";
import { castsOf, claimsNothing, isInOptionalChain, withWrappers } from "../../syntax/expressions.js";
import { isImplementation, parametersOf, passingOf } from "../../syntax/functions.js";
import { accessKinds, callKinds, isKind } from "../../syntax/node.js";
import { isOwn } from "../../syntax/syntax.js";
import { initializerOf } from "../../syntax/tree.js";
import { isOutsideData } from "../trust.js";
import { expectedAbsent, orAbsent } from "./expected.js";
import type { Case } from "./index.js";
import { overruled } from "./overridden.js";

/** What a package or generic code has not been given yet, it cannot hand out. Nor has `(error, row) => …` a row after an error. */
export function notYetGiven(shape: ShapeId, { table, place, value }: Case): ShapeId {
  const { checker } = table;
  if (isKind(value, callKinds))
    return place.kind === "read" && isCallOfPackage(checker, value) ? orExpectedUndefined(table, shape) : shape;
  const isOwnMember = value.is !== "Parameter" && declarationsBehind(checker, value).some(isOwn);
  if (isOwnMember && originOf(checker, value).kind === "chosen") return orExpectedUndefined(table, shape);
  const [first] = value.is === "Parameter" && isImplementation(value.parent) ? parametersOf(value.parent) : [];
  const mayBeError = (arm: Type) =>
    isOpen(checker, arm) ||
    ["null", "undefined"].includes(checker.classify(arm).is) ||
    /(Error|Exception)$/.test(checker.symbolOfType(arm)?.name ?? "");
  return first && first !== value && armsOfType(checker, checker.typeAt(first)).some(mayBeError)
    ? orAbsent(table, shape)
    : shape;
}

/** `const row = await find<Row>(); if (!row) …` */
export function testedResult(shape: ShapeId, { table, value }: Case): ShapeId {
  return useOf(value).tests.some(isReadyForAbsence) ? orAbsent(table, shape) : shape;
}

/** What is only declared may be absent where it goes into a type that allows that, or into `parseInt(…) || 3000`. */
export function takenAsOptional(shape: ShapeId, { table, value }: Case): ShapeId {
  const { checker } = table;
  if (!isKind(value, [...accessKinds, "Identifier"]) || originOf(checker, value).kind !== "declared") return shape;
  // A cast of the global object is how one asks for a global that may not be there.
  if (value.is !== "Identifier" && isCastGlobal(value.expression)) return orExpectedUndefined(table, shape);
  const { call } = passingOf(value) ?? {};
  const context = checker.contextualTypeAt(value);
  const allowsAbsence =
    context &&
    armsOfType(checker, context).some((arm) => isOpen(checker, arm) || checker.classify(arm).is === "undefined");
  return allowsAbsence || (call && testOf(call) === "default") ? orExpectedUndefined(table, shape) : shape;
}

/** What a value that the program reads or is handed answers for, by what the program does with it at once. */
export function usedAtOnce(shape: ShapeId, found: Case): ShapeId {
  const { table, place, value } = found;
  const isReady = useOf(value).tests.some(isReadyForAbsence);
  if (isKind(value, ["Parameter", "BindingElement"])) {
    const isFilled =
      value.is === "BindingElement" && (value.initializer || useOf(value).tests.some((test) => test !== "question"));
    if (isFilled) return orAbsent(table, shape);
    // The compiler leaves `undefined` out of what a pattern takes from an iterator.
    const { parent: pattern } = value;
    const mayRunOut = pattern.is === "ArrayBindingPattern" && givesUnseen(table.checker, initializerOf(pattern.parent));
    return mayRunOut ? orExpectedUndefined(table, shape) : shape;
  }
  const casts = castsOf(withWrappers(value));
  const isSilenced = isSuppressed(value) && !isOutsideData(table.checker, originOf(table.checker, value), place);
  // After a cast to `any`, the program no longer takes the value for this type.
  if (isSilenced || casts.some(({ annotation }) => claimsNothing(annotation))) return overruled(table, shape);
  if (accessesFrom(value).some(({ node }) => testOf(node) === "type")) return toAnything("probe")(table, shape);
  const own = isInOptionalChain(value) && value.is !== "CallExpression" ? orUndefined(table, shape) : shape;
  return expectedAbsent(isReady ? orAbsent(table, own) : own, found);
}

/** The members that the next statements convert. What they are given is checked where it is written. */
export function repaired(shape: ShapeId, { table, place, value }: Case): ShapeId {
  if (place.role !== "cast" && place.role !== "assertion" && !isTakenOnTrust(originOf(table.checker, value)))
    return shape;
  return atPaths(useOf(value).repairs, toAnything("repaired"))(table, shape);
}
