import { diagnostic, reachableFrom, type Refinement, type ShapeId } from "@typewarden/shape";
import type { Type } from "../checker.js";
import { perChecker } from "../memoize.js";
import { locationOf } from "../syntax/nodes.js";
import { tagsOf } from "../syntax/tags.js";
import { labelOf } from "./label.js";
import { openFrom } from "./levels.js";
import { classNameOf, lowerStructure, plainObject } from "./object.js";
import { platformNameOf } from "./platform.js";
import { refine } from "./refine.js";
import { add, anything, intersection, type Table } from "./table.js";
import { isBrand } from "./treatment.js";
import { exactShapeOf } from "./type.js";
import { isHidden } from "./visibility.js";
import { byShapes } from "./widen.js";

export interface Marker {
  name: string;
  argument: Type | undefined;
}

/** Recognises the empty interfaces by which `typewarden` exports its refinements. */
export const markerOf = perChecker((checker, type: Type): Marker | undefined => {
  const symbol = checker.classify(type).is === "object" ? checker.symbolOfType(type) : undefined;
  const [declaration] = symbol && checker.hasTrait(symbol, "interface") ? checker.declarationsOf(symbol) : [];
  if (!declaration || !/refinement-types(\.d)?\.ts$/.test(checker.fileOf(declaration).fileName)) return undefined;
  if (!tagsOf(checker, declaration).some((tag) => tag.name === "refinement")) return undefined;
  return { name: symbol!.name, argument: checker.typeArgumentsOf(type)[0] };
});

export function lowerIntersection(table: Table, type: Type): ShapeId {
  return lowerParts(table, type, table.checker.constituentsOf(type));
}

/** `parts` are those of the intersection `type`, or a refinement that stands alone. */
export function lowerParts(table: Table, type: Type, parts: readonly Type[]): ShapeId {
  const { checker } = table;
  const markers = parts.map((part) => markerOf(checker, part));
  const label = labelOf(checker, type);
  const exact = markers.some((marker) => marker?.name === "ExactKeys");
  const base = lowerBase(
    table,
    type,
    parts.filter((_, i) => !markers[i]),
    exact,
    label,
  );

  const refinements: Refinement[] = [];
  const others: ShapeId[] = [];
  for (const marker of markers) {
    if (!marker || marker.name === "ExactKeys" || marker.name === "Default") continue;
    const argument = marker.argument && checker.classify(marker.argument);
    if (marker.name === "Not") others.push(lowerNot(table, marker.argument!));
    else if (!argument) refinements.push({ name: marker.name });
    else if (argument.is === "constrained") others.push(anything(table, { cause: "generic", detail: marker.name }));
    else if (argument.is === "literal" && typeof argument.value !== "boolean") {
      const { value } = argument;
      refinements.push({ name: marker.name, argument: typeof value === "bigint" ? Number(value) : value });
    } else if (table.cursor.node) {
      const at = locationOf(checker, table.cursor.node);
      table.diagnostics.push(
        diagnostic("error", at, "bad-refinement", marker.name, "its argument must be one literal"),
      );
    }
  }
  return intersection(table, [refine(table, base, refinements, label), ...others], label);
}

const primitives = /^(string|number|bigint|boolean|symbol|literal|template|casing|null|undefined|void)$/;

function lowerBase(table: Table, whole: Type, parts: Type[], exact: boolean, label: string): ShapeId {
  const { checker } = table;
  const kindOf = (part: Type) => {
    const { is } = checker.classify(part);
    const constraint = is === "constrained" ? checker.baseConstraintOf(part) : undefined;
    return constraint ? checker.classify(constraint).is : is;
  };
  // An object type beside a primitive is a brand, which exists only for the compiler.
  const isBranded = parts.some((part) => primitives.test(kindOf(part)));
  const real = isBranded ? parts.filter((part) => kindOf(part) !== "object") : parts;
  const isPlain = (part: Type) =>
    checker.classify(part).is === "object" && !platformNameOf(checker, part) && (exact || !classNameOf(checker, part));
  if ((exact || real.length > 1) && real.every(isPlain)) return lowerStructure(table, whole, exact);

  const isPhantom = (part: Type) => isPlain(part) && isBrand(checker, part) && real.length > 1;
  const shapes = real.map((part) => (isPhantom(part) ? anything(table) : exactShapeOf(table, part)));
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
  const { label, ...shape } = table.shapes[id]!;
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

/** What passes for being undecidable would fail under `Not`, so an inexact type excludes nothing. */
function lowerNot(table: Table, type: Type): ShapeId {
  const excluded = exactShapeOf(table, type);
  openFrom(table, [{ shape: excluded, whole: true }]);
  const gaps = [...reachableFrom(table.shapes, [excluded])].map((id) => table.shapes[id]!.gap);
  const gap = gaps.find((found) => found && !/^(function|promise|iterable|opaque)$/.test(found.cause));
  return gap
    ? anything(table, gap)
    : add(table, { kind: "not", excluded, label: `Not<${labelOf(table.checker, type)}>` });
}
