// The first rule: the author overrode the compiler. That excuses what the program made, and never outside data.
import { armsOf, type ShapeId } from "@typewarden/shape";
import type { Checker } from "../../checker.js";
import { originOf } from "../../flow/origin.js";
import { isPending } from "../../flow/types.js";
import { isUntyped, piecesOf } from "../../flow/untyped.js";
import { useOf } from "../../flow/use.js";
import { isStaticCall } from "../../knowledge/language.js";
import { plainObject } from "../../lower/object.js";
import { add, type Table } from "../../lower/table.js";
import { byParts, byPrimitives, byShapes, inTurn, mapArms, toAnything, type Widening } from "../../lower/widen.js";
import type { Place } from "../../places/place.js";
import { isSuppressed } from "../../syntax/directives.js";
import {
  branchesOf,
  castsOf,
  claimsNothing,
  isAsserted,
  isNullish,
  partsOf,
  withoutTypes,
} from "../../syntax/expressions.js";
import { isImplementation } from "../../syntax/functions.js";
import { functionKinds, isKind, literalKinds, type Node } from "../../syntax/node.js";
import { isOutsideData } from "../trust.js";
import type { Case } from "./index.js";

export const overruled = toAnything("deliberate");
const placeholder = byPrimitives("placeholder", "null", "undefined");
const absent = byPrimitives("unfinished", "undefined");

export function overridden(shape: ShapeId, { table, place, value }: Case): ShapeId {
  const { checker, shapes } = table;
  const { taker } = useOf(value);
  const isUnfinishedFunction = () =>
    armsOf(shapes, shape).some((arm) => shapes[arm]?.kind === "object" && shapes[arm].carrier === "function") &&
    isCastFunction(checker, value);
  const own = taker && isUnfinishedFunction() ? asFunction(table, shape) : shape;
  const isSilenced = taker !== undefined && isSuppressed(taker.target ?? taker.node);
  const isStored = taker?.target !== undefined || place.role === "assertion" || place.role === "cast";
  return overridesIn(value, { isStored, isSilenced, isOutside: outsideTest(checker, place) })?.(table, own) ?? own;
}

/** A call with no guard behind it stores its argument, as a write would. With `draft as any` the author overruled a known type. */
export function overriddenArgument(shape: ShapeId, { table, place, value }: Case): ShapeId {
  const { checker } = table;
  const inner = withoutTypes(value);
  const isSilenced =
    isAsserted(value) && !isKind(inner, literalKinds) && piecesOf(inner).length > 0 && !isUntyped(checker, inner);
  return (
    overridesIn(value, { isStored: true, isSilenced, isOutside: outsideTest(checker, place) })?.(table, shape) ?? shape
  );
}

/** For a target that no one expression gives its value: part of a pattern, or that of an operator such as `+=`. */
export function overriddenTarget(shape: ShapeId, { table, place, value }: Case): ShapeId {
  const how = { isStored: true, isSilenced: isSuppressed(value), isOutside: outsideTest(table.checker, place) };
  return overridesIn(place.values[0] ?? value, how) === overruled ? overruled(table, shape) : shape;
}

/** A promise is not yet the data that it will give. */
function outsideTest(checker: Checker, place: Place): (value: Node) => boolean {
  return (value) =>
    isOutsideData(checker, originOf(checker, value), { ...place, kind: "cast" }) &&
    !isPending(checker, checker.typeAt(value));
}

interface Circumstances {
  /** A literal that is stored may be completed later. */
  isStored: boolean;
  /** A directive, or a cast further out, has silenced the compiler. */
  isSilenced?: boolean;
  /** A cast further out covers this part of a literal. */
  isCast?: boolean;
  isOutside?: (value: Node) => boolean;
}

/** How far the assertions and directives in an expression have put its value beyond its type, if at all. */
export function overridesIn(value: Node, how: Circumstances): Widening | undefined {
  const casts = castsOf(value);
  const inner = withoutTypes(value);
  const isCreated = isStaticCall(inner, "Object", "create");
  const isSilenced =
    how.isSilenced ||
    casts.length > 1 ||
    casts[0]?.annotation.is === "NeverKeyword" ||
    isSuppressed(value) ||
    isCreated;
  const isOutside = () =>
    piecesOf(inner).some(({ node }) => how.isOutside?.(node)) ||
    (inner.is === "PrefixUnaryExpression" && how.isOutside?.(inner));
  if (isNullish(inner)) return isAsserted(value) || isSilenced ? placeholder : undefined;
  if (isSilenced && (isCreated || !isOutside())) return overruled;
  if (isKind(inner, functionKinds)) return casts.length > 0 ? asFunction : undefined;

  const isCast = how.isCast || casts.length > 0;
  if (!isKind(inner, literalKinds)) {
    const isAssertedAway = (branch: Node) => isNullish(withoutTypes(branch)) && isAsserted(value);
    const branches = inner.is === "AwaitExpression" ? [inner.expression] : branchesOf(inner);
    return inTurn(
      branches.map((branch) =>
        isAssertedAway(branch) ? placeholder : overridesIn(branch, { ...how, isCast, isSilenced: false }),
      ),
    );
  }

  const parts = partsOf(inner);
  const written = new Map<string, Widening | undefined>();
  for (const { key, value: part, node } of parts)
    if (key !== undefined)
      written.set(key, overridesIn(part, { ...how, isCast, isSilenced: isSilenced || isSuppressed(node) }));
  const isFilled = parts.some((part) => part.isSpread && how.isOutside?.(part.value));
  if (how.isStored && (isCast || isSilenced) && !isFilled)
    return inTurn([byParts(written, absent), inner.is === "ObjectLiteralExpression" ? byAnyObject : undefined]);
  return [...written.values()].some(Boolean) ? byParts(written) : undefined;
}

/** Only a type that can be called has members that a function is still to be given. */
function asFunction(table: Table, shape: ShapeId): ShapeId {
  return mapArms(table, shape, (arm, id) =>
    arm.kind === "object" && arm.carrier === "function" ? byParts(new Map(), absent)(table, id) : id,
  );
}

/** An object literal may also stand in for what is not known by its members, such as an element or a function. */
function byAnyObject(table: Table, shape: ShapeId): ShapeId {
  return mapArms(table, shape, (arm, id) => {
    if (arm.kind === "object") return arm.carrier === "function" ? add(table, { ...arm, carrier: "object" }) : id;
    if (arm.kind !== "builtin" && arm.kind !== "list" && arm.kind !== "function") return id;
    return byShapes(table, id, [add(table, { ...plainObject("record", arm.label), gap: { cause: "unfinished" } })]);
  });
}

/** No syntax makes a function together with its members, so it may go through variables and results before it has them. */
function isCastFunction(checker: Checker, value: Node): boolean {
  const steps = originOf(checker, value)
    .steps("same")
    .filter(({ path }) => path.length === 0);
  return steps.some(({ node }) => isImplementation(node)) && steps.some(({ node }) => castsOf(node).length > 0);
}

/** `const x: T = y as T` says no more than `const x = y as T`, which is for the cast's own site to judge. */
export function repeatedCast(shape: ShapeId, { table, value }: Case): ShapeId {
  const [only, ...others] = castsOf(value);
  const isRepeated =
    value.parent.is === "VariableDeclaration" && only && others.length === 0 && !claimsNothing(only.annotation);
  return isRepeated && !isKind(withoutTypes(value), literalKinds) ? toAnything("repeated")(table, shape) : shape;
}
