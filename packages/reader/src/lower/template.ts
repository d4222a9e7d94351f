import type { ShapeId, TemplateHole } from "@typewarden/shape";
import type { Type } from "../checker.js";
import { labelOf } from "./label.js";
import { add, type Table } from "./table.js";

const casings = ["Uppercase", "Lowercase", "Capitalize", "Uncapitalize"] as const;

export function lowerTemplate(table: Table, type: Type): ShapeId {
  const { checker } = table;
  const found = checker.classify(type);
  const [texts, types] = found.is === "template" ? [found.texts, checker.constituentsOf(type)] : [["", ""], [type]];
  const holes = types.map((hole) => holeOf(table, hole));
  return add(table, {
    kind: "template",
    texts: [...texts],
    holes: holes.map((hole) => hole ?? "string"),
    label: labelOf(checker, type),
    ...(holes.includes(undefined) && { gap: { cause: "generic" } }),
  });
}

function holeOf({ checker }: Table, type: Type): TemplateHole | undefined {
  const found = checker.classify(type);
  switch (found.is) {
    case "number":
    case "bigint":
      return found.is;
    case "casing":
      return casings.find((name) => name === found.name);
    case "constrained":
    case "deferred":
      return undefined;
    default:
      return "string";
  }
}
