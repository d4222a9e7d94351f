import { itemAt, type ListShape, type Shape, type ShapeId } from "@typewarden/shape";
import type { Type, TypeClass } from "../checker.js";
import { labelOf } from "./label.js";
import { addContainer, anything, orUndefined, union, type Table } from "./table.js";
import { shapeOfType } from "./type.js";

export function listOf(rest: ShapeId, label: string): Shape & ListShape {
  return { kind: "list", head: [], rest, tail: [], minLength: 0, label };
}

export function lowerArray(table: Table, type: Type, readonly: boolean): ShapeId {
  const label = labelOf(table.checker, type);
  return addContainer(table, listOf(anything(table), label), () => ({
    ...listOf(shapeOfType(table, itemAt(table.checker.typeArgumentsOf(type), 0)), label),
    ...(readonly && { readonly }),
  }));
}

export function lowerTuple(table: Table, type: Type, { elements, readonly }: TypeClass & { is: "tuple" }): ShapeId {
  const label = labelOf(table.checker, type);
  return addContainer(table, listOf(anything(table), label), () => {
    const types = table.checker.typeArgumentsOf(type);
    const shapes = elements.map((element, i) => {
      // `...T` stands for any number of elements of types that are not known yet.
      if (element === "variadic") return anything(table, { cause: "generic" });
      const shape = shapeOfType(table, itemAt(types, i));
      return element === "optional" ? orUndefined(table, shape) : shape;
    });
    const isVariable = (element: string) => element === "rest" || element === "variadic";
    const first = elements.findIndex(isVariable);
    // An optional element after a variable part has no fixed place.
    const last = elements.findLastIndex((element) => element !== "required");
    return {
      kind: "list",
      head: first < 0 ? shapes : shapes.slice(0, first),
      ...(first >= 0 && { rest: union(table, shapes.slice(first, last + 1)) }),
      tail: first < 0 ? [] : shapes.slice(last + 1),
      minLength: elements.filter((element) => element === "required").length,
      label,
      ...(readonly && { readonly }),
    };
  });
}
