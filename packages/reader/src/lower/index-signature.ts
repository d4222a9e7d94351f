import type { Index, Member, ShapeId } from "@typewarden/shape";
import type { IndexInfo, Type } from "../checker.js";
import { shapeOfDeclaration } from "./annotation.js";
import { labelOf } from "./label.js";
import { splitMarkers } from "./marker.js";
import { add, anything, intersection, primitive, union, type Table } from "./table.js";
import { templateOf } from "./template.js";
import { exactShapeOf, shapeOfType } from "./type.js";
import { typiaTagOf } from "./typia-tags.js";
import { isMethod } from "./visibility.js";

/**
 * A signature applies to all keys of its plain type, as the compiler has it, and those must then meet its refinements.
 * A key that breaks them is let off if it is a member, or belongs to another signature.
 */
export function lowerIndexes(table: Table, type: Type, members: Member[]): Index[] {
  const { checker } = table;
  // An object with methods has symbols that its type hides, such as the one by which a console prints it.
  const isHeld = ({ key }: IndexInfo) =>
    table.purpose === "validator" ||
    checker.classify(key).is !== "symbol" ||
    !checker.propertiesOf(type).some((member) => isMethod(checker, member));
  const indexes = checker
    .indexesOf(type)
    .filter(isHeld)
    .map((info) => lowerIndex(table, info));
  if (indexes.length + members.length < 2 || indexes.every(({ demands }) => demands === undefined)) return indexes;
  const names = members.flatMap(({ key }) =>
    typeof key === "string" ? add(table, { kind: "literal", value: key, label: JSON.stringify(key) }) : [],
  );
  const label = "a key";
  const takenBy = ({ key, demands }: Index) =>
    demands === undefined ? key : intersection(table, [key, demands], label);
  const excluded = union(table, [...names, ...indexes.map(takenBy)]);
  return indexes.flatMap((index) => {
    const { demands, ...plain } = index;
    if (demands === undefined) return index;
    const otherKeys = intersection(table, [index.key, add(table, { kind: "not", excluded, label })], label);
    return [
      { ...plain, key: takenBy(index) },
      { ...index, key: otherKeys },
    ];
  });
}

function lowerIndex(table: Table, info: IndexInfo): Index {
  const { checker } = table;
  const { key, readonly } = info;
  const { plain, markers } = splitMarkers(checker, key);
  // The other parts are brands.
  const base = plain.find((part) => checker.classify(part).is !== "object") ?? key;
  const isRefined =
    markers.length > 0 || (table.purpose === "validator" && plain.some((part) => typiaTagOf(checker, part)));
  const isNumeric = checker.classify(base).is === "number";
  const demands = () =>
    isNumeric ? templateOf(table, ["", ""], [key], labelOf(checker, key)) : exactShapeOf(table, key);
  return {
    key: keysOf(table, base),
    value: valuesOf(table, info),
    ...(isRefined && { demands: demands() }),
    ...(readonly && { readonly }),
  };
}

function valuesOf(table: Table, { value, declaration }: IndexInfo): ShapeId {
  const signature = table.purpose === "validator" && declaration?.is === "IndexSignature" ? declaration : undefined;
  if (!signature || table.checker.typeFromAnnotation(signature.type) !== value) return shapeOfType(table, value);
  return shapeOfDeclaration(table, value, signature.type, signature);
}

function keysOf(table: Table, type: Type): ShapeId {
  switch (table.checker.classify(type).is) {
    case "string":
      return anything(table);
    case "symbol":
      return primitive(table, "symbol");
    case "number":
      return add(table, { kind: "template", texts: ["", ""], holes: ["numeric key"], label: "number" });
    default:
      return exactShapeOf(table, type);
  }
}
