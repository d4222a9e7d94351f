// The first rule, where others hand back what the author overrode.
import type { ShapeId } from "@typewarden/shape";
import type { Checker, Type } from "../../checker.js";
import { callingsOf, mentionsAny } from "../../flow/mentions.js";
import { originOf } from "../../flow/origin.js";
import { isGenericType } from "../../flow/types.js";
import { piecesOf } from "../../flow/untyped.js";
import { isCallTo, reducers } from "../../knowledge/language.js";
import { armsOfType } from "../../lower/arms.js";
import { narrowToOtherMembers } from "../../lower/narrow.js";
import { inTurn, orExpectedUndefined } from "../../lower/widen.js";
import { isAsserted, keyNodeOf, withoutTypes } from "../../syntax/expressions.js";
import { isImplementation, parametersOf } from "../../syntax/functions.js";
import { type Node } from "../../syntax/node.js";
import type { Case } from "./index.js";
import { overridesIn } from "./overridden.js";

/** After `useState({} as User)` or `useRef<User>(null!)`, the package gives back the placeholder that it was given. */
export function seeded(shape: ShapeId, { table, place: { type, role }, value }: Case): ShapeId {
  const { checker } = table;
  const origin = originOf(checker, value);
  if (!type || (origin.kind !== "chosen" && role !== "settled")) return shape;
  const isOfType = (node: Node) => {
    const own = checker.typeAt(node);
    if (isGenericType(checker, own)) return true;
    if (["any", "never"].includes(checker.classify(own).is))
      return isAsserted(node) && piecesOf(withoutTypes(node)).length === 0;
    return armsOfType(checker, own).some((a) =>
      armsOfType(checker, type).some((b) => a === b || shareMembers(checker, a, b)),
    );
  };
  const how = { isStored: true, isOutside: (node: Node) => originOf(checker, node).outside === "certain" };
  const widenings = origin.choice.nodes.map((node) => {
    // The compiler leaves `undefined` out of the type of `list[i]`, and of what a pattern takes from a list.
    if (node.is === "BindingElement" && node !== value && node.parent.is === "ArrayBindingPattern")
      return isOfType(node.name) && checker.classify(checker.typeAt(node.parent)).is === "array"
        ? orExpectedUndefined
        : undefined;
    if (node.is === "ElementAccessExpression" && node !== value && keyNodeOf(node)?.is !== "StringLiteral")
      return isOfType(node) ? orExpectedUndefined : undefined;
    const widen = isAsserted(node) || node.is === "ObjectLiteralExpression" ? overridesIn(node, how) : undefined;
    return widen && (!isAsserted(node) || isOfType(node)) ? widen : undefined;
  });
  return inTurn(widenings)?.(table, shape) ?? shape;
}

/** A package may hand back a mapped copy of the type that it was given. */
function shareMembers(checker: Checker, a: Type, b: Type): boolean {
  const membersIn = (type: Type) =>
    checker.classifySimple(type) ? [] : checker.propertiesOf(type).flatMap((it) => checker.declarationsOf(it));
  const others = membersIn(b);
  return membersIn(a).some((declaration) => others.includes(declaration));
}

/**
 * The first parameter and the result of a function that `reduce` calls hold its seed. After `{} as T` that is still
 * being filled in, so any member may be absent.
 */
export function accumulator(shape: ShapeId, { table, value }: Case): ShapeId {
  const fn = value.is === "Parameter" ? value.parent : value;
  const mayReduce = mentionsAny(table.file, reducers);
  if (!mayReduce || !isImplementation(fn) || (fn !== value && parametersOf(fn)[0] !== value)) return shape;
  return callingsOf(table.checker, fn).reduce((id, { call, index }) => {
    const seed = index === 0 && isCallTo(call, reducers) ? call.arguments[1] : undefined;
    const widen = seed && overridesIn(seed, { isStored: true });
    if (!seed || !widen) return id;
    const isUnfinished = isAsserted(seed) && withoutTypes(seed).is === "ObjectLiteralExpression";
    return widen(table, isUnfinished ? narrowToOtherMembers(table, id, []) : id);
  }, shape);
}
