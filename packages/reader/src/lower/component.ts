import type { ShapeId } from "@typewarden/shape";
import type { Checker, Type, TypeSignature } from "../checker.js";
import type { Node } from "../syntax/node.js";
import { returnAnnotationOf } from "../syntax/syntax.js";
import { textOf } from "../syntax/text.js";
import { armsOfType } from "./arms.js";
import { callable, plainObject } from "./object.js";
import { add, anything, primitive, union, type Table } from "./table.js";

/**
 * For JSX to type-check, every component is declared as a function, and the compiler accepts it as one. At run time a
 * memoised or lazy component is a tagged object, and a fragment a symbol.
 */
export function lowerComponent(table: Table, signatures: readonly TypeSignature[], label: string): ShapeId | undefined {
  const { checker } = table;
  if (table.purpose === "validator" || !signatures.some((signature) => isComponent(checker, signature)))
    return undefined;
  const tagged = add(table, plainObject("object", label, [{ key: "$$typeof", shape: anything(table) }]));
  return union(table, [callable(table), primitive(table, "symbol"), tagged], label);
}

/** The text spares reading the result of every other function type. */
export function mayReturnElement(declaration: Node): boolean {
  const annotation = returnAnnotationOf(declaration);
  return annotation !== undefined && /Element|Node|JSX/.test(textOf(annotation));
}

function isComponent(checker: Checker, signature: TypeSignature): boolean {
  const declaration = checker.declarationOfSignature(signature);
  if (!declaration || !mayReturnElement(declaration)) return false;
  return armsOfType(checker, checker.returnTypeOf(signature)).some((arm) => isElement(checker, arm));
}

function isElement(checker: Checker, type: Type): boolean {
  const names = checker.classify(type).is === "object" ? checker.propertiesOf(type).map(({ name }) => name) : [];
  return ["type", "props", "key"].every((name) => names.includes(name));
}
