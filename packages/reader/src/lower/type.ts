import type { ShapeId } from "@typewarden/shape";
import type { Type } from "../checker.js";
import { perChecker } from "../memoize.js";
import { isMarkedUnchecked } from "../syntax/tags.js";
import { classOrInterfaceOf } from "./declared.js";
import { lowerIntersection } from "./intersection.js";
import { symbolKeyOf } from "./key.js";
import { labelOf } from "./label.js";
import { lowerArray, lowerTuple } from "./list.js";
import { lowerMapped } from "./mapped.js";
import { lowerObject, plainObject } from "./object.js";
import { add, anything, orNullish, primitive, withGap, type Table } from "./table.js";
import { lowerTemplate } from "./template.js";
import { lowerUnion } from "./union.js";

/** The shape of a place that has this type. */
export function shapeOfType(table: Table, type: Type): ShapeId {
  const id = exactShapeOf(table, type);
  return table.looseNulls ? orNullish(table, id) : id;
}

/** The shape of the type itself, whatever `strictNullChecks` says. */
export function exactShapeOf(table: Table, type: Type): ShapeId {
  let id = table.ofType.get(type);
  if (id === undefined) {
    // Stands in if a constraint leads back to its own type parameter.
    table.ofType.set(type, anything(table, { cause: "generic" }));
    table.ofType.set(type, (id = lower(table, type)));
  }
  return id;
}

function lower(table: Table, type: Type): ShapeId {
  const { checker } = table;
  const found = checker.classify(type);
  switch (found.is) {
    case "any":
    case "unknown":
      return anything(table);
    case "unresolved":
      return anything(table, { cause: "unresolved" });
    case "never":
      return add(table, { kind: "never", label: "never" });
    // Any function may stand in for one that returns `void`, so what has that type can hold anything.
    case "void":
      return table.purpose === "validator" ? primitive(table, "undefined") : anything(table);
    case "undefined":
    case "null":
    case "string":
    case "bigint":
    case "boolean":
      return primitive(table, found.is);
    case "number": {
      const isComputed = table.purpose === "validator" && checker.enumOf(type) !== undefined;
      return withGap(
        table,
        primitive(table, "number"),
        isComputed ? { cause: "computed-enum", detail: labelOf(checker, type) } : undefined,
      );
    }
    case "symbol":
      return lowerSymbol(table, type);
    case "literal": {
      const [{ value }, label] = [found, labelOf(checker, type)];
      if (typeof value === "bigint") return add(table, { kind: "bigint", digits: String(value), label });
      if (typeof value === "number" && !Number.isFinite(value)) return primitive(table, "number");
      return add(table, { kind: "literal", value, label });
    }
    case "template":
    case "casing":
      return lowerTemplate(table, type);
    case "nonPrimitive":
      return add(table, plainObject("object", "object"));
    case "constrained":
      return lowerConstrained(table, type);
    case "deferred":
      return anything(table, { cause: "generic" });
  }
  if (table.purpose !== "validator" && isUnchecked(checker, type)) return anything(table, { cause: "unchecked" });
  switch (found.is) {
    case "union":
      return lowerUnion(table, type);
    case "intersection":
      return lowerMapped(table, type) ?? lowerIntersection(table, type);
    case "array":
      return lowerArray(table, type, found.readonly);
    case "tuple":
      return lowerTuple(table, type, found);
    case "object":
      return lowerMapped(table, type) ?? lowerObject(table, type);
  }
}

/** The type of a `const` that holds a symbol has that constant for its own symbol. */
function lowerSymbol(table: Table, type: Type): ShapeId {
  const constant = table.checker.symbolOfType(type);
  if (!constant) return primitive(table, "symbol");
  const key = symbolKeyOf(table, constant);
  if (key) return add(table, { kind: "symbol", key, label: `typeof ${constant.name}` });
  return add(table, {
    kind: "primitive",
    type: "symbol",
    label: "symbol",
    gap: { cause: "symbol-key", detail: constant.name },
  });
}

function lowerConstrained(table: Table, type: Type): ShapeId {
  const { checker } = table;
  // The constraint of a type parameter is less than a validator promises to check.
  const symbol = table.purpose === "validator" ? checker.symbolOfType(type) : undefined;
  if (symbol && !classOrInterfaceOf(checker, type)) {
    return anything(table, { cause: "generic", detail: symbol.name });
  }
  const constraint = checker.baseConstraintOf(type);
  if (constraint && constraint !== type) return exactShapeOf(table, constraint);
  return anything(table, table.purpose === "validator" ? { cause: "generic" } : undefined);
}

const isUnchecked = perChecker((checker, type: Type): boolean => {
  return [checker.aliasOf(type)?.symbol, classOrInterfaceOf(checker, type)].some(
    (symbol) => symbol && checker.declarationsOf(symbol).some((node) => isMarkedUnchecked(node)),
  );
});
