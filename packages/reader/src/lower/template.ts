import { shapeAt, type Refinement, type ShapeId, type TemplateHole } from "@typewarden/shape";
import type { Type } from "../checker.js";
import { labelOf } from "./label.js";
import { add, type Table } from "./table.js";
import { exactShapeOf } from "./type.js";

const placeholders = ["string", "number", "bigint"] as const;
const casings = ["Uppercase", "Lowercase", "Capitalize", "Uncapitalize"] as const;

/** What a placeholder takes. It is not `isExact` where its type says more than can be checked in text. */
interface Hole {
  hole: TemplateHole;
  rules: Refinement[];
  isExact: boolean;
}

export function lowerTemplate(table: Table, type: Type): ShapeId {
  const { checker } = table;
  const found = checker.classify(type);
  const [texts, types] = found.is === "template" ? [found.texts, checker.constituentsOf(type)] : [["", ""], [type]];
  return templateOf(table, texts, types, labelOf(checker, type));
}

export function templateOf(table: Table, texts: readonly string[], types: readonly Type[], label: string): ShapeId {
  const holes = types.map((hole) => holeOf(table, hole));
  return add(table, {
    kind: "template",
    texts: [...texts],
    holes: holes.map(({ hole }) => hole),
    ...(holes.some(({ rules }) => rules.length > 0) && { rules: holes.map(({ rules }) => rules) }),
    label,
    ...(holes.some(({ isExact }) => !isExact) && { gap: { cause: "generic" } }),
  });
}

function holeOf(table: Table, type: Type): Hole {
  const found = table.checker.classify(type);
  const plain = (hole: TemplateHole | undefined): Hole => ({
    hole: hole ?? "string",
    rules: [],
    isExact: hole !== undefined,
  });
  switch (found.is) {
    case "number":
    case "bigint":
      return plain(found.is);
    case "casing":
      return casedHoleOf(table, type, found.name);
    case "template": {
      // The compiler wraps a placeholder so before it puts it in `Uppercase` or its kin.
      const [only, second] = table.checker.constituentsOf(type);
      return only && !second && found.texts.join("") === "" ? holeOf(table, only) : plain(undefined);
    }
    case "constrained":
    case "deferred":
      return plain(undefined);
    case "intersection": {
      const shape = shapeAt(table, exactShapeOf(table, type));
      const inner = shape.kind === "refined" ? shape.base : shape.kind === "union" ? shape.arms[0] : undefined;
      const base = inner === undefined ? shape : shapeAt(table, inner);
      const hole = placeholders.find((name) => base.kind === "primitive" && base.type === name);
      return { ...plain(hole), rules: hole && shape.kind === "refined" ? shape.refinements : [] };
    }
    default:
      return plain("string");
  }
}

function casedHoleOf(table: Table, type: Type, name: string): Hole {
  const casing = casings.find((known) => known === name);
  const [operand] = table.checker.constituentsOf(type);
  if (!casing || !operand) return { hole: "string", rules: [], isExact: false };
  const { hole, ...rest } = holeOf(table, operand);
  const inner = typeof hole === "string" ? { of: hole, casings: [] } : hole;
  return { ...rest, hole: { of: inner.of, casings: [...inner.casings, casing] } };
}
