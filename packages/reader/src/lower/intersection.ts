import { shapeAt, type ShapeId } from "@typewarden/shape";
import type { Type, TypeClass } from "../checker.js";
import { inheritedMarkersOf } from "./inherited.js";
import { labelOf } from "./label.js";
import { lowerMarked, splitMarkers } from "./marker.js";
import { classNameOf, lowerStructure, plainObject } from "./object.js";
import { platformNameOf } from "./platform.js";
import { applyTags } from "./refinement-tags.js";
import { add, anything, deeplyExact, intersection, type Table } from "./table.js";
import { isBrand } from "./treatment.js";
import { exactShapeOf } from "./type.js";
import { TYPIA_BRAND, typiaTagOf } from "./typia-tags.js";
import { isHidden } from "./visibility.js";
import { byShapes } from "./widen.js";

/** An intersection, or a refinement that stands alone. */
export function lowerIntersection(table: Table, type: Type): ShapeId {
  const { checker } = table;
  const { plain, markers: written } = splitMarkers(checker, type);
  // A guard leaves these out: `Pick<User, "id">` is how a function says that it takes a whole user too.
  const isValidator = table.purpose === "validator";
  const markers = [...written, ...(isValidator ? plain.flatMap((part) => inheritedMarkersOf(checker, part)) : [])];
  const tags = isValidator ? plain.flatMap((part) => typiaTagOf(checker, part) ?? []) : [];
  const has = (name: string) => markers.some((marker) => marker.name === name);
  const label = labelOf(checker, type);
  const inner = has("DeepExactKeys") ? deeplyExact(table) : table;
  const base = lowerBase(inner, type, plain, has("ExactKeys"), label);
  return lowerMarked(table, applyTags(table, base, tags), markers, label);
}

const primitives: TypeClass["is"][] = [
  "string",
  "number",
  "bigint",
  "boolean",
  "symbol",
  "literal",
  "template",
  "casing",
  "null",
  "undefined",
  "void",
];

function lowerBase(table: Table, whole: Type, parts: Type[], exact: boolean, label: string): ShapeId {
  const { checker } = table;
  const kindOf = (part: Type) => {
    const { is } = checker.classify(part);
    const constraint = is === "constrained" ? checker.baseConstraintOf(part) : undefined;
    return constraint ? checker.classify(constraint).is : is;
  };
  // An object type beside a primitive is a brand, which exists only for the compiler.
  const isBranded = parts.some((part) => primitives.includes(kindOf(part)));
  const real = isBranded ? parts.filter((part) => kindOf(part) !== "object") : parts;
  const isPlain = (part: Type) =>
    checker.classify(part).is === "object" && !platformNameOf(checker, part) && (exact || !classNameOf(checker, part));
  if (real[0] === whole || ((exact || real.length > 1) && real.every(isPlain)))
    return lowerStructure(table, whole, exact);

  const shapeOfPart = (part: Type) => {
    if (real.length === 1 || !isPlain(part)) return exactShapeOf(table, part);
    const names = checker.propertiesOf(part).map(({ name }) => name);
    if (isBrand(checker, part) || names.join() === TYPIA_BRAND) return anything(table);
    return table.purpose === "validator" ? lowerStructure(table, part, false, true) : exactShapeOf(table, part);
  };
  const shapes = real.map(shapeOfPart);
  const plain = intersection(table, shapes, label);
  return isBranded && table.purpose !== "validator"
    ? orBoxed(
        table,
        plain,
        parts.filter((part) => !real.includes(part)),
      )
    : plain;
}

/** A string has no members of its own, so where `string & { safe: true }` is no mere brand, a `String` object holds them. */
function orBoxed(table: Table, id: ShapeId, others: Type[]): ShapeId {
  const { checker } = table;
  const { label, ...shape } = shapeAt(table, id);
  if (shape.kind !== "primitive" || shape.type !== "string") return id;
  const members = others
    .filter((part) => !isBrand(checker, part))
    .flatMap((part) => checker.propertiesOf(part))
    .filter((symbol) => !isHidden(symbol) && !checker.hasTrait(symbol, "optional"))
    .map(({ name }) => ({ key: name, shape: add(table, plainObject("value", label)) }));
  if (members.length === 0) return id;
  const box = add(table, { kind: "builtin", name: "String", members: [], contents: [], label });
  const marked = add(table, { ...plainObject("object", label, members), protocol: true });
  return byShapes(table, id, [intersection(table, [box, marked], label)]);
}
