import {
  armsOf,
  boxes,
  isAmong,
  itemAt,
  type Gap,
  type Member,
  type ObjectShape,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { armsOfType } from "./arms.js";
import { lowerComponent, mayReturnElement } from "./component.js";
import { classOrInterfaceOf, declarationsOfType, isDeclaredAs } from "./declared.js";
import { lowerIndexes } from "./index-signature.js";
import { inheritedMarkersOf } from "./inherited.js";
import { lowerIntersection } from "./intersection.js";
import { declaredNameOf, labelOf } from "./label.js";
import { markerOf, splitMarkers } from "./marker.js";
import { lowerMembers } from "./members.js";
import { lowerPlatformType } from "./platform.js";
import { gapOf, refinementTagsOf } from "./refinement-tags.js";
import { lowerSignature } from "./signature.js";
import { add, addContainer, primitive, union, type Table } from "./table.js";
import { isOwnClass, isPublic } from "./visibility.js";

export function plainObject(
  carrier: ObjectShape["carrier"],
  label: string,
  members: Member[] = [],
): Shape & ObjectShape {
  return { kind: "object", carrier, members, indexes: [], label };
}

export function callable(table: Table): ShapeId {
  return add(table, { kind: "function", label: "function", gap: { cause: "function" } });
}

export function lowerObject(table: Table, type: Type): ShapeId {
  const inherits = table.purpose === "validator" && inheritedMarkersOf(table.checker, type).length > 0;
  if (inherits || markerOf(table.checker, type)) return lowerIntersection(table, type);
  // The global object is declared to have the globals of every host at once.
  if (table.checker.symbolOfType(type)?.name === "globalThis")
    return add(table, plainObject("object", "typeof globalThis"));
  return lowerPlatformType(table, type) ?? lowerTimer(table, type) ?? lowerStructure(table, type, false);
}

/** A timer's handle is an object on a server and a number in a browser, and code for both is typed for one. */
function lowerTimer(table: Table, type: Type): ShapeId | undefined {
  const { checker } = table;
  const symbol = checker.symbolOfType(type);
  if (table.purpose === "validator" || !symbol || !isAmong(symbol.name, "Timeout", "Timer")) return undefined;
  const isNumeric = checker.propertiesOf(type).some(({ name }) => name.startsWith("__@toPrimitive"));
  return isNumeric
    ? union(table, [primitive(table, "number"), add(table, plainObject("object", "object"))], symbol.name)
    : undefined;
}

/** An object type, or an intersection of such, by its members. With `isPart`, it stands beside a list or a class. */
export function lowerStructure(table: Table, type: Type, exact: boolean, isPart = false): ShapeId {
  const { checker } = table;
  if (table.purpose !== "proxy" && isPlainFunctionType(checker, type)) return callable(table);
  const label = labelOf(checker, type);
  const instanceOf = exact ? undefined : classNameOf(checker, type);
  const signatures = instanceOf ? [] : checker.callSignaturesOf(type);
  const isFunction = signatures.length > 0 || (!instanceOf && checker.isConstructible(type));
  if (isFunction) {
    const component = lowerComponent(table, signatures, label);
    if (component !== undefined) return component;
    if (table.purpose === "proxy" && signatures.length > 0) {
      return addContainer(table, { kind: "function", label }, () => ({
        kind: "function",
        signatures: signatures.map((signature) => lowerSignature(table, signature)),
        label: isDeclaredAs(checker, type, "method") ? "function" : label,
      }));
    }
    // The static side of a class is there as soon as the class is, and its fields may not be.
    if (isDeclaredAs(checker, type, "class") || checker.propertiesOf(type).length === 0) return callable(table);
  }

  const owner = { type, exact, isClass: instanceOf !== undefined };
  // In outside data, the class of an instance proves nothing about what was copied into it.
  const provenBy = table.purpose === "outside" && isOwnClass(checker, type) ? undefined : instanceOf;
  const read = (): Shape => {
    const { members, gap } = lowerMembers(table, owner);
    const indexes = lowerIndexes(table, type, members);
    const hasMethods = members.some((member) => isMethod(table, member));
    // Data is closed, and an object with behaviour or with nothing said of it is not.
    const isData = !instanceOf && !isFunction && !gap && !hasMethods;
    const isClosed = exact || (table.isDeeplyExact === true && isData && members.length + indexes.length > 0);
    const isWeak = !isPart && members.length > 0 && indexes.length === 0 && members.every(({ optional }) => optional);
    const blindSpot =
      table.purpose === "validator" && !isFunction ? blindSpotOf(checker, type, members, label) : undefined;
    const unread = table.purpose === "validator" || provenBy ? undefined : getterGapOf(table, type, members);
    const firstGap: Gap | undefined = blindSpot ?? gap ?? (isFunction ? { cause: "function" } : unread);
    return {
      kind: "object",
      carrier: isFunction
        ? "function"
        : carrierOf(table, type, members, isClosed || gap?.cause === "internal" || gap?.cause === "package"),
      members,
      indexes,
      label,
      ...(provenBy && { instanceOf: provenBy }),
      ...(provenBy && hasMethods && isDeclaredAs(checker, type, "class") && { nominal: true }),
      ...(isClosed && { exact: true }),
      ...(isWeak && !isFunction && table.purpose === "validator" && { weak: true }),
      ...(firstGap && { gap: firstGap }),
    };
  };
  return addContainer(table, plainObject(isFunction ? "function" : "value", label), read);
}

/** A guard runs no getter, so a member that is declared as one goes unchecked. */
function getterGapOf({ checker, shapes }: Table, type: Type, members: Member[]): Gap | undefined {
  const isChecked = (name: string) =>
    members.some(({ key, shape }) => key === name && itemAt(shapes, shape).kind !== "any");
  const getter = checker.propertiesOf(type).find((it) => checker.hasTrait(it, "accessor") && isChecked(it.name));
  return getter && { cause: "getter", detail: getter.name };
}

/** What a validator would miss by looking at the members alone. */
function blindSpotOf(checker: Checker, type: Type, members: Member[], label: string): Gap | undefined {
  const isClass = isDeclaredAs(checker, type, "class");
  const isEmpty = members.length === 0 && checker.indexesOf(type).length === 0;
  if (isEmpty && (isClass || checker.propertiesOf(type).some((member) => !isPublic(checker, member))))
    return { cause: "nothing-public", detail: label };
  const [tag] = classOrInterfaceOf(checker, type) ? declarationsOfType(checker, type).flatMap(refinementTagsOf) : [];
  return tag && gapOf(tag);
}

/** The class that a type is the instance type of. An interface with a constructor of the same name is a class too. */
export function classNameOf(checker: Checker, type: Type): string | undefined {
  const symbol = checker.symbolOfType(type);
  if (!symbol) return undefined;
  if (checker.hasTrait(symbol, "class")) {
    return checker.typeOfSymbol(symbol) === type ? undefined : declaredNameOf(checker, symbol);
  }
  const isMerged = checker.hasTrait(symbol, "interface") && checker.hasTrait(symbol, "variable");
  return isMerged && checker.isConstructible(checker.typeOfSymbol(symbol)) ? symbol.name : undefined;
}

/** `(…) => T` has one signature and no member, so nothing of it need be instantiated. */
function isPlainFunctionType(checker: Checker, type: Type): boolean {
  const [node] = declarationsOfType(checker, type);
  return node?.is === "FunctionType" && !mayReturnElement(node);
}

function isMethod({ shapes }: Table, { shape }: Member): boolean {
  return armsOf(shapes, shape).some((arm) => itemAt(shapes, arm).kind === "function");
}

function carrierOf(table: Table, type: Type, members: Member[], isObject: boolean): ObjectShape["carrier"] {
  const { checker } = table;
  // An array has keys of the type `${number}` too.
  const isText = (key: Type) =>
    isAmong(checker.classify(key).is, "string", "template") && checker.print(key) !== "`${number}`";
  const isOfText = (key: Type) => splitMarkers(checker, key).plain.some(isText);
  const stringIndex = checker.indexesOf(type).find(({ key }) => isOfText(key));
  // The compiler takes an array for a `Record<string, any>`, and for no other record.
  if (stringIndex)
    return isAmong(checker.classify(stringIndex.value).is, "any", "unresolved", "constrained", "deferred")
      ? "object"
      : "record";
  const indexes = members.length === 0 ? checker.indexesOf(type) : [];
  if (table.purpose === "validator" && indexes.length > 0) return "indexed";
  // The one primitive that the compiler takes for a record of numeric keys is a string, for its characters.
  const mayBeText = (arm: Type) =>
    isAmong(checker.classify(arm).is, "string", "any", "unknown", "unresolved", "constrained", "deferred");
  if (isObject || indexes.some(({ value }) => !armsOfType(checker, value).some(mayBeText))) return "object";
  const has = (box: object, { key }: Member) =>
    typeof key === "string" ? key in box : key.symbol === "Symbol.iterator" && box instanceof String;
  const required = members.filter((member) => !member.optional);
  // Where every member is optional, the compiler asks for one in common.
  const fits = (box: object) =>
    required.length > 0 ? required.every((member) => has(box, member)) : members.some((member) => has(box, member));
  return members.length === 0 || boxes.some(fits) ? "value" : "object";
}
