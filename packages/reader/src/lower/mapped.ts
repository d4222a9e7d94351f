/**
 * To the compiler, a primitive or an array with a refinement or brand is an object. So a `DeepPartial` or `DeepReadonly`
 * maps over its methods, and what comes out has lost the type. The member's own annotation still has it.
 */
import { isAmong, itemAt, type ShapeId } from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { perChecker } from "../memoize.js";
import { isInStandardLibrary } from "../syntax/syntax.js";
import { nameTextOf } from "../syntax/tree.js";
import { armsOfType } from "./arms.js";
import { declarationsOfType } from "./declared.js";
import { labelOf } from "./label.js";
import { listOf } from "./list.js";
import { lowerMarked, splitMarkers } from "./marker.js";
import { addContainer, anything, union, type Table } from "./table.js";
import { exactShapeOf, shapeOfType } from "./type.js";

/** For each interface of the platform that is mapped over, a member of its own and the kind of its values. */
const bases: Record<string, [member: string, kind: string]> = {
  Number: ["toFixed", "number"],
  String: ["charAt", "string"],
  BigInt: ["toLocaleString", "bigint"],
  Boolean: ["valueOf", "boolean"],
  Array: ["indexOf", "array"],
  ReadonlyArray: ["indexOf", "array"],
};

/** How far into arrays and records a mapped member is followed. */
const MAX_DEPTH = 4;

function isMappedType(checker: Checker, type: Type): boolean {
  return checker.classify(type).is === "object" && declarationsOfType(checker, type)[0]?.is === "MappedType";
}

/** The kind of value whose every method a mapped type has taken for a member. */
const mappedKindOf = perChecker((checker, type: Type): string | undefined => {
  const [only, ...others] = splitMarkers(checker, type).plain;
  if (!only || others.length > 0 || !isMappedType(checker, only)) return undefined;
  // `Pick`, `Omit` and `Record` say which keys they want.
  if (isAmong(checker.aliasOf(only)?.symbol.name, "Pick", "Omit", "Record")) return undefined;
  for (const property of checker.propertiesOf(only)) {
    const [declaration] = checker.declarationsOf(property);
    const base = declaration && isInStandardLibrary(declaration) && bases[nameTextOf(declaration.parent) ?? ""];
    if (base && base[0] === property.name) return base[1];
  }
  return undefined;
});

function kindOf(checker: Checker, type: Type): string | undefined {
  const found = checker.classify(type);
  if (found.is === "intersection")
    return checker
      .constituentsOf(type)
      .map((part) => kindOf(checker, part))
      .find(Boolean);
  if (found.is === "literal") return typeof found.value;
  return found.is === "template"
    ? "string"
    : isAmong(found.is, "string", "number", "bigint", "boolean", "array")
      ? found.is
      : undefined;
}

/** Walks a member's type beside the one that was declared, and gives each mapped primitive or array its shape back. */
export function restoreMapped(table: Table, type: Type, declared: Type, depth = 0): void {
  const { checker } = table;
  if (type === declared || depth > MAX_DEPTH) return;
  const originals = armsOfType(checker, declared);
  for (const arm of armsOfType(checker, type)) {
    if (checker.classifySimple(arm)) continue;
    const kind = mappedKindOf(checker, arm);
    const sources = originals.filter((original) => kindOf(checker, original) === (kind ?? "array"));
    const contents = sources[0] && elementOf(checker, sources[0]);
    const element = kind === "array" || checker.classify(arm).is === "array" ? elementOf(checker, arm) : undefined;
    if (element && contents) restoreMapped(table, element, contents, depth + 1);
    if (kind && sources.length > 0) {
      const shapes = sources.map((source) =>
        element ? listLike(table, source, element) : exactShapeOf(table, source),
      );
      table.ofType.set(arm, union(table, shapes));
    } else if (!kind && !element) restoreContents(table, arm, originals, depth);
  }
}

/** Whether a member is what was declared, but for what a mapped type has made of the objects in its arrays. */
export function isMappedWithin(checker: Checker, type: Type, declared: Type, depth = 0): boolean {
  const originals = armsOfType(checker, declared);
  return armsOfType(checker, type).every((arm) => {
    const { is } = checker.classify(arm);
    if (originals.includes(arm) || is === "undefined" || is === "null") return true;
    if (is !== "array") return depth > 0 && isMappedType(checker, arm);
    const lists = depth > MAX_DEPTH ? [] : originals.filter((original) => checker.classify(original).is === "array");
    const elementIn = (list: Type) => itemAt(checker.typeArgumentsOf(list), 0);
    return lists.some((list) => isMappedWithin(checker, elementIn(arm), elementIn(list), depth + 1));
  });
}

/** The values of a record, and the arguments of a tuple or of a generic such as `Map`. */
function restoreContents(table: Table, type: Type, originals: readonly Type[], depth: number): void {
  const { checker } = table;
  const contentsOf = (owner: Type) => {
    const typeArguments = checker.classifySimple(owner) ? [] : checker.typeArgumentsOf(owner);
    return typeArguments.length > 0 || checker.classifySimple(owner)
      ? typeArguments
      : checker.indexesOf(owner).map(({ value }) => value);
  };
  const contents = contentsOf(type);
  for (const before of contents.length > 0 ? originals.map(contentsOf) : [])
    before.forEach((original, i) => contents[i] && restoreMapped(table, contents[i], original, depth + 1));
}

function elementOf(checker: Checker, type: Type): Type | undefined {
  if (checker.classify(type).is === "array") return checker.typeArgumentsOf(type)[0];
  return checker.indexesOf(type).find(({ key }) => checker.classify(key).is === "number")?.value;
}

/** A list of the mapped elements, with the refinements of the one that was declared. */
function listLike(table: Table, source: Type, element: Type): ShapeId {
  const { checker } = table;
  const label = labelOf(checker, source);
  const list = addContainer(table, listOf(anything(table), label), () => listOf(shapeOfType(table, element), label));
  return lowerMarked(table, list, splitMarkers(checker, source).markers, label);
}

/** Where no annotation says what was mapped, nothing can be checked. */
export function lowerMapped(table: Table, type: Type): ShapeId | undefined {
  const kind = mappedKindOf(table.checker, type);
  return kind === undefined
    ? undefined
    : anything(table, { cause: "generic", detail: `a mapped type over a refined ${kind}` });
}
