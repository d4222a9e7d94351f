// The third rule: a cast answers for its use.
import { boxes, type Gap, type Member, type ObjectShape, type Shape, type ShapeId } from "@typewarden/shape";
import type { Checker, Type } from "../../checker.js";
import { declarationsBehind } from "../../flow/declarations.js";
import { accessesFrom } from "../../flow/mentions.js";
import { originOf } from "../../flow/origin.js";
import { testOf } from "../../flow/tests.js";
import type { Step } from "../../flow/trace.js";
import { isUntyped } from "../../flow/untyped.js";
import { useOf, type Reach } from "../../flow/use.js";
import { isCallTo, platformQuestions, questions } from "../../knowledge/language.js";
import { armsOfType, declaredMembersOf } from "../../lower/arms.js";
import { listOf } from "../../lower/list.js";
import { memberAsWritten } from "../../lower/members.js";
import { plainObject } from "../../lower/object.js";
import { add, anything, intersection, open, type Table } from "../../lower/table.js";
import { authorOfMember } from "../../lower/visibility.js";
import { atPaths, byParts, byPrimitives, byShapes, mapArms, toAnything } from "../../lower/widen.js";
import { calleeOf, castsOf, receiverOf, withoutTypes, withWrappers } from "../../syntax/expressions.js";
import { passingOf } from "../../syntax/functions.js";
import { functionKinds, isKind, type Call, type Node } from "../../syntax/node.js";
import { isInStandardLibrary, returnAnnotationOf } from "../../syntax/syntax.js";
import { enclosing } from "../../syntax/tree.js";
import type { Case } from "./index.js";

const gap: Gap = { cause: "use" };
const probe = toAnything("probe");
const absent = byPrimitives("use", "undefined");

export function usedInPart(shape: ShapeId, { table, value }: Case): ShapeId {
  const { checker } = table;
  if (castsOf(value).length === 0) return shape;
  const { parent } = withWrappers(value);
  const isParsed = () => isFreshlyParsed(checker, value);
  if (isOnlyAsking(checker, value) || (isProbe(checker, value) && !isParsed())) return probe(table, shape);
  if (parent.is === "VariableDeclaration") {
    const members = useOf(value).examined.filter(({ path }) => path.length > 0);
    if (members.length > 0)
      return atPaths(
        members.map(({ path }) => path),
        probe,
      )(table, shape);
  }
  if (isKind(parent, ["SpreadAssignment", "JsxSpreadAttribute"])) return forCopying(table, shape);
  if (parent.is === "SpreadElement") return forIterating(table, shape);
  const { reach, test } = useOf(value);
  if (!reach) return shape;
  // Any entry may be the one that a computed key reaches, which is worth a look only in data from outside.
  const reached = forReaching(table, shape, reach, reach.isRead && (reach.key !== undefined || isParsed()));
  return test === "presence" ? byPrimitives("use", "null", "undefined")(table, reached) : reached;
}

/** Data that a function parses itself gets less leeway than what it is given to look at. */
function isFreshlyParsed(checker: Checker, cast: Node): boolean {
  const origin = originOf(checker, cast);
  const isGiven = ({ node, frames }: Step) => node.is === "Parameter" && frames.length === 0;
  return isUntyped(checker, withoutTypes(cast)) && origin.outside === "certain" && !origin.steps("same").some(isGiven);
}

/** `typeof (x as Promise).then === "function"`, or any cast within a type predicate or of a caught error. */
function isOnlyAsking(checker: Checker, cast: Node): boolean {
  const fn = enclosing(cast, functionKinds);
  if (isCaught(checker, cast) || (fn && returnAnnotationOf(fn)?.is === "TypePredicate")) return true;
  return accessesFrom(cast).some(({ node }) => testOf(node) === "type");
}

/** The cast lets the code test the value, there or through its variable. */
function isProbe(checker: Checker, cast: Node): boolean {
  if (withWrappers(cast).parent.is === "VariableDeclaration")
    return useOf(cast).examined.some(({ test }) => test === "type");
  const passing = passingOf(cast);
  if (passing) return passing.index === 0 && asksCollection(checker, passing.call);
  const tested = accessesFrom(cast).find(({ node }) => testOf(node) !== undefined && testOf(node) !== "question");
  return tested !== undefined && (testOf(tested.node) !== "default" || tested.node !== cast);
}

/** Anything may be thrown, and a violation here would hide the error that was. */
function isCaught(checker: Checker, value: Node): boolean {
  return originOf(checker, value)
    .steps("same")
    .some(({ node, path }) => {
      if (path.length > 0) return false;
      const passing = node.is === "Parameter" ? passingOf(node.parent) : undefined;
      return passing
        ? isCallTo(passing.call, [passing.index === 0 ? "catch" : "then"])
        : node.parent.is === "CatchClause";
    });
}

export function caughtError(shape: ShapeId, { table, value }: Case): ShapeId {
  return isCaught(table.checker, value) ? probe(table, shape) : shape;
}

/** `list.includes(x as Item)` and `map.get(x as Key)` ask whether it is one. */
function asksCollection(checker: Checker, call: Call): boolean {
  if (!receiverOf(call) || !isCallTo(call, platformQuestions)) return false;
  return (
    isCallTo(call, questions) || declarationsBehind(checker, withoutTypes(calleeOf(call))).some(isInStandardLibrary)
  );
}

/** `{ ...value }` copies the members that are there, and takes any primitive. */
function forCopying(table: Table, shape: ShapeId): ShapeId {
  const partial = byParts(new Map(), absent)(table, shape);
  return byPrimitives("use", "undefined", "null", "boolean", "number", "string")(table, partial);
}

/** So does `Object.assign`. */
export function copiedInto(shape: ShapeId, { table }: Case): ShapeId {
  return forCopying(table, shape);
}

/** `[...value]` takes any iterable for an array. */
function forIterating(table: Table, shape: ShapeId): ShapeId {
  const { label } = open(table, shape);
  const iterable = having(table, label, { symbol: "Symbol.iterator" });
  const noArray = add(table, { kind: "not", excluded: add(table, listOf(anything(table), label)), label });
  return byShapes(table, shape, [intersection(table, [iterable, noArray], label)]);
}

function forReaching(table: Table, shape: ShapeId, { key, isRead }: Reach, seesEntries: boolean): ShapeId {
  return mapArms(table, shape, (arm, id) => {
    if (arm.kind === "object") return add(table, withOnly(table, arm, isRead ? key : undefined, seesEntries));
    // The methods of a collection hand out its contents.
    const isCollection = arm.kind === "list" || (arm.kind === "builtin" && arm.contents.length > 0);
    if (isCollection && seesEntries && key !== "length") return id;
    const kind = arm.kind === "list" ? add(table, { ...listOf(anything(table), arm.label), gap }) : id;
    return byShapes(table, kind, key !== undefined && isRead ? [having(table, arm.label, key)] : []);
  });
}

function withOnly(table: Table, owner: Shape & ObjectShape, key: string | undefined, seesEntries: boolean): Shape {
  const { label, instanceOf } = owner;
  const members = owner.members.filter((member) => member.key === key).map(memberAsWritten);
  const indexes = members.length === 0 && seesEntries ? owner.indexes : [];
  const entry = key !== undefined && indexes.find((index) => table.shapes[index.key]?.kind === "any");
  const isOfPrimitive = owner.carrier === "value" || (key !== undefined && boxes.some((box) => key in box));
  return {
    ...plainObject(isOfPrimitive ? "value" : "object", label, members),
    ...(entry ? { members: [{ key, shape: absent(table, entry.value), optional: true }] } : { indexes }),
    ...(instanceOf && { instanceOf }),
    ...(owner.members.length + owner.indexes.length > members.length && { gap }),
  };
}

/** Any value with such a member. A fault is told of the value, as it would be for the type that it was cast to. */
function having(table: Table, label: string, key: Member["key"]): ShapeId {
  const present = add(table, plainObject("value", label));
  return add(table, { ...plainObject("value", label, [{ key, shape: present }]), protocol: true, gap });
}

/** A member of a package's data may be absent, unless the function reads it. What the project added has a site where it is read. */
export function readMembers(shape: ShapeId, { table, place: { type }, value }: Case): ShapeId {
  const { checker } = table;
  const isOfPackage = (arm: Type) =>
    !checker.classifySimple(arm) &&
    declaredMembersOf(checker, arm).some((it) => authorOfMember(checker, it) === "package");
  const reads = type && armsOfType(checker, type).some(isOfPackage) ? useOf(value).reads : [];
  const asRead = (member: Member) =>
    typeof member.key === "string" && reads.includes(member.key) && !member.declared ? memberAsWritten(member) : member;
  if (reads.length === 0) return shape;
  return mapArms(table, shape, (arm, id) =>
    arm.kind === "object" && arm.members.some((member) => asRead(member) !== member)
      ? add(table, { ...arm, members: arm.members.map(asRead) })
      : id,
  );
}
