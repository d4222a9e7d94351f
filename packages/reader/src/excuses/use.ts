// The third rule: a cast answers for its use.
import { boxes, type Gap, type Member, type ObjectShape, type Shape, type ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { listOf } from "../lower/list.js";
import { plainObject } from "../lower/object.js";
import { add, anything, intersection, type Table } from "../lower/table.js";
import { originOfMember } from "../lower/visibility.js";
import { byParts, byPrimitives, byShapes, mapArms, toAnything } from "../lower/widen.js";
import { isParsed } from "../sites/parsed.js";
import { isAssignedTo } from "../syntax/assignment.js";
import { assertionOf } from "../syntax/casts.js";
import { enclosing, functionKinds, isKind, withoutTypes, withWrappers } from "../syntax/nodes.js";
import { testOf, testsAfter } from "./tested.js";

const gap: Gap = { cause: "use" };
const absent = byPrimitives("use", "undefined");

export function narrowToUse(table: Table, value: Node, shape: ShapeId): ShapeId {
  const { checker } = table;
  if (!assertionOf(checker, value)) return shape;
  const cast = withWrappers(checker, value);
  const { parent } = cast;
  if (!isParsed(checker, value) && isProbe(checker, cast)) return toAnything("probe")(table, shape);
  if (isKind(checker, parent, "SpreadAssignment", "JsxSpreadAttribute")) return forCopying(table, shape);
  if (isKind(checker, parent, "SpreadElement")) return forIterating(table, shape);
  const reach = reachOf(checker, cast);
  if (!reach) return shape;
  const reached = forReaching(table, shape, reach, isParsed(checker, value));
  return parent.questionDotToken ? byPrimitives("use", "null", "undefined")(table, reached) : reached;
}

function isAccessOf(checker: Checker, node: Node): boolean {
  const { parent } = node;
  return isKind(checker, parent, "PropertyAccessExpression", "ElementAccessExpression") && parent.expression === node;
}

/** `typeof (x as Promise).then === "function"`: the cast only lets the code ask what the value is. */
function isProbe(checker: Checker, cast: Node): boolean {
  const { parent } = cast;
  // Anything may be thrown, and a violation here would hide the error that was.
  const caught = enclosing(checker, cast, "CatchClause")?.variableDeclaration?.name?.text;
  if (caught !== undefined && caught === withoutTypes(checker, cast).text) return true;
  const fn = enclosing(checker, cast, ...functionKinds);
  if (fn && isKind(checker, checker.returnAnnotationOf(fn), "TypePredicate")) return true;
  if (isKind(checker, parent, "VariableDeclaration"))
    return testsAfter(checker, parent, parent.name!).some(({ test }) => test === "type");
  if (parent.arguments?.[0] === cast && asksCollection(checker, parent)) return true;
  let tested = cast;
  while (isAccessOf(checker, tested) && !tested.parent.questionDotToken) tested = withWrappers(checker, tested.parent);
  const test = testOf(checker, tested);
  return test !== undefined && (test !== "default" || tested !== cast);
}

/** `list.includes(x as Item)` and `map.get(x as Key)` ask whether it is one. Anyone's `get` may mean something else. */
function asksCollection(checker: Checker, call: Node): boolean {
  const { name } = call.expression!;
  if (/^(includes|has|(lastI|i)ndexOf)$/.test(name?.text ?? "")) return true;
  const symbol = /^(get|delete)$/.test(name?.text ?? "") && checker.symbolAt(name!);
  return symbol ? originOfMember(checker, symbol) === "platform" : false;
}

/** `{ ...value }` copies the members that are there, and takes any primitive. */
function forCopying(table: Table, shape: ShapeId): ShapeId {
  const partial = byParts(new Map(), absent)(table, shape);
  return byPrimitives("use", "undefined", "null", "boolean", "number", "string")(table, partial);
}

/** `[...value]` takes any iterable for an array. */
function forIterating(table: Table, shape: ShapeId): ShapeId {
  const { label } = table.shapes[shape]!;
  const iterable = having(table, label, { symbol: "Symbol.iterator" });
  const noArray = add(table, { kind: "not", excluded: add(table, listOf(anything(table), label)), label });
  return byShapes(table, shape, [intersection(table, [iterable, noArray], label)]);
}

/** One member, whose key is not known if it is computed. */
interface Reach {
  key: string | undefined;
  isRead: boolean;
}

function reachOf(checker: Checker, cast: Node): Reach | undefined {
  const { parent } = cast;
  if (isAccessOf(checker, cast)) {
    const { name, argumentExpression: index } = parent;
    const outer = withWrappers(checker, parent);
    return {
      key: name?.text ?? (isKind(checker, index, "StringLiteral", "NumericLiteral") ? index!.text : undefined),
      isRead: !isAssignedTo(checker, outer) && !isKind(checker, outer.parent, "DeleteExpression"),
    };
  }
  const [only, ...others] = isKind(checker, parent.name, "ObjectBindingPattern") ? parent.name!.elements! : [];
  if (!only || others.length > 0 || only.dotDotDotToken) return undefined;
  return { key: (only.propertyName ?? only.name)!.text, isRead: true };
}

function forReaching(table: Table, shape: ShapeId, { key, isRead }: Reach, parsed: boolean): ShapeId {
  // Any entry may be the one that a computed key reaches, which is worth a look only in data from outside.
  const seesEntries = isRead && (key !== undefined || parsed);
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
  const members = owner.members.filter((member) => member.key === key);
  const indexes = members.length === 0 && seesEntries ? owner.indexes : [];
  const entry = key !== undefined && indexes.find((index) => table.shapes[index.key]!.kind === "any");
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
