/** The refinements that are written as types. */
import {
  diagnostic,
  isAmong,
  isBlindSpot,
  numberArgument,
  reachableFrom,
  shapeAt,
  type Gap,
  type Refinement,
  type ShapeId,
} from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { perChecker } from "../memoize.js";
import { fileOf } from "../syntax/syntax.js";
import { tagsOf } from "../syntax/tags.js";
import { locationOf } from "../syntax/text.js";
import { labelOf } from "./label.js";
import { openFrom } from "./levels.js";
import { refine } from "./refine.js";
import { add, anything, intersection, type Table } from "./table.js";
import { exactShapeOf } from "./type.js";

export interface Marker {
  name: string;
  argument: Type | undefined;
}

/** Recognises the empty interfaces by which `typewarden` exports its refinements. */
export const markerOf = perChecker((checker, type: Type): Marker | undefined => {
  const symbol = checker.classify(type).is === "object" ? checker.symbolOfType(type) : undefined;
  const [declaration] = symbol && checker.hasTrait(symbol, "interface") ? checker.declarationsOf(symbol) : [];
  if (!symbol || !declaration || !/refinement-types(\.d)?\.ts$/.test(fileOf(declaration).fileName)) return undefined;
  if (!tagsOf(declaration).some((tag) => tag.name === "refinement")) return undefined;
  return { name: symbol.name, argument: checker.typeArgumentsOf(type)[0] };
});

/** A type, apart from the refinements that it is intersected with. */
export function splitMarkers(checker: Checker, type: Type): { plain: Type[]; markers: Marker[] } {
  const parts = checker.classify(type).is === "intersection" ? checker.constituentsOf(type) : [type];
  return {
    plain: parts.filter((part) => !markerOf(checker, part)),
    markers: parts.flatMap((part) => markerOf(checker, part) ?? []),
  };
}

/** Puts refinements on a shape. A `Message` speaks for those before it, and the last one for the type too. */
export function lowerMarked(table: Table, base: ShapeId, markers: Marker[], label: string): ShapeId {
  const { checker } = table;
  const refinements: Refinement[] = [];
  const others: ShapeId[] = [];
  let message: string | undefined;
  for (const marker of markers) {
    const { name } = marker;
    if (/^((Deep)?ExactKeys|Default)$/.test(name)) continue;
    const argument = marker.argument && checker.classify(marker.argument);
    if (name === "Not" && marker.argument) others.push(lowerNot(table, marker.argument));
    else if (!argument) refinements.push({ name });
    else if (argument.is === "constrained") others.push(anything(table, { cause: "generic", detail: name }));
    else if (argument.is !== "literal" || typeof argument.value === "boolean") {
      const at = locationOf(table.at);
      table.diagnostics.push(diagnostic("error", at, "bad-refinement", name, "its argument must be one literal"));
    } else if (name === "Message") {
      message = String(argument.value);
      for (const refinement of refinements) refinement.message ??= message;
    } else if (typeof argument.value === "string") refinements.push({ name, argument: argument.value });
    else refinements.push({ name, ...numberArgument(argument.value) });
  }
  const refined = intersection(table, [refine(table, base, refinements, label), ...others], label);
  if (message === undefined || shapeAt(table, refined).kind === "any") return refined;
  const shape = shapeAt(table, refined);
  return add(
    table,
    shape.kind === "refined"
      ? { ...shape, message }
      : { kind: "refined", base: refined, refinements: [], message, label },
  );
}

/** What passes for being undecidable would fail under `Not`, so an inexact type excludes nothing. */
function lowerNot(table: Table, type: Type): ShapeId {
  const excluded = exactShapeOf(table, type);
  openFrom(table, { shape: excluded, whole: true });
  const gaps = [...reachableFrom(table.shapes, [excluded])].map((id) => shapeAt(table, id).gap);
  const isBlind = (found: Gap) => table.purpose === "validator" && isBlindSpot(found);
  const gap = gaps.find(
    (found) => found && (isBlind(found) || !isAmong(found.cause, "function", "promise", "iterable", "opaque")),
  );
  return gap
    ? anything(table, gap)
    : add(table, { kind: "not", excluded, label: `Not<${labelOf(table.checker, type)}>` });
}
