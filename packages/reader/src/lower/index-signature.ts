import type { Index, ShapeId } from "@typewarden/shape";
import type { Type } from "../checker.js";
import { labelOf } from "./label.js";
import { splitMarkers } from "./marker.js";
import { add, anything, primitive, type Table } from "./table.js";
import { templateOf } from "./template.js";
import { exactShapeOf, shapeOfType } from "./type.js";

/** A signature applies to all keys of its plain type, as the compiler has it, and those must then meet its refinements. */
export function lowerIndex(
  table: Table,
  { key, value, readonly }: { key: Type; value: Type; readonly: boolean },
): Index {
  const { checker } = table;
  const { plain, markers } = splitMarkers(checker, key);
  // The other parts are brands.
  const base = plain.find((part) => checker.classify(part).is !== "object") ?? key;
  const isNumeric = checker.classify(base).is === "number";
  const demands = () =>
    isNumeric ? templateOf(table, ["", ""], [key], labelOf(checker, key)) : exactShapeOf(table, key);
  return {
    key: keysOf(table, base),
    value: shapeOfType(table, value),
    ...(markers.length > 0 && { demands: demands() }),
    ...(readonly && { readonly }),
  };
}

function keysOf(table: Table, type: Type): ShapeId {
  switch (table.checker.classify(type).is) {
    case "string":
      return anything(table);
    case "symbol":
      return primitive(table, "symbol");
    case "number":
      return add(table, { kind: "template", texts: ["", ""], holes: ["number"], label: "number" });
    default:
      return exactShapeOf(table, type);
  }
}
