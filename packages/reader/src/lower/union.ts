import { describeRefinement, isAmong, itemAt, type Diagnostic, type ShapeId } from "@typewarden/shape";
import type { Type } from "../checker.js";
import { masksOf } from "./enum.js";
import { labelOf } from "./label.js";
import { add, primitive, union, type Table } from "./table.js";
import { exactShapeOf } from "./type.js";

export function lowerUnion(table: Table, type: Type): ShapeId {
  const { checker, shapes } = table;
  const types = checker.constituentsOf(type);
  const known = table.diagnostics.length;
  let arms = types.map((arm) => exactShapeOf(table, arm));
  dropErrorsOfOtherArms(table, known, arms);

  const isBoolean = (id: ShapeId) => shapes[id]?.kind === "literal" && typeof shapes[id].value === "boolean";
  if (new Set(arms.filter(isBoolean)).size === 2) {
    arms = arms.map((id) => (isBoolean(id) ? primitive(table, "boolean") : id));
  }
  // The checker lists null and undefined first, and people write them last.
  const isNullish = (id: ShapeId) => Number(isAmong(itemAt(shapes, id).label, "null", "undefined"));
  arms.sort((a, b) => isNullish(a) - isNullish(b));

  const isNamed = checker.aliasOf(type) ?? checker.symbolOfType(type);
  const label = isNamed ? labelOf(checker, type) : undefined;
  const plain = union(table, arms, label);
  const flags = masksOf(table, types);
  if (flags.length === 0) return plain;
  const isCovered = (id: ShapeId) => {
    const shape = itemAt(shapes, id);
    const value = shape.kind === "literal" ? shape.value : undefined;
    return typeof value === "number" && flags.some((mask) => (value & mask) === value);
  };
  const combinations = flags.map((mask) => add(table, { kind: "flags", mask, label: itemAt(shapes, plain).label }));
  return union(table, [...combinations, ...arms.filter((id) => !isCovered(id))], itemAt(shapes, plain).label);
}

/** The checker spreads `(string | number) & Min<1>` over both arms, and it is enough that it fits one. */
function dropErrorsOfOtherArms({ diagnostics, shapes }: Table, from: number, arms: ShapeId[]): void {
  if (diagnostics.length === from) return;
  const fitted = arms
    .map((id) => itemAt(shapes, id))
    .flatMap((shape) => (shape.kind === "refined" ? shape.refinements.map(describeRefinement) : []));
  const isMisfit = ({ message }: Diagnostic) =>
    message.includes("it applies to") && fitted.some((name) => message.startsWith(`${name} `));
  diagnostics.push(...diagnostics.splice(from).filter((found) => !isMisfit(found)));
}
