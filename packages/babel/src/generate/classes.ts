import { armsOf, entriesOf, itemAt, type Shape, type ShapeId } from "@typewarden/shape";

interface Class {
  name: string;
  hasContents: boolean;
}

export function classOf(shapes: Shape[], id: ShapeId): Class | undefined {
  const shape = itemAt(shapes, id);
  if (shape.kind === "builtin") return { name: shape.name, hasContents: entriesOf(shapes, shape).length > 0 };
  return shape.kind === "object" && shape.instanceOf ? { name: shape.instanceOf, hasContents: false } : undefined;
}

/** A guard can stand for one class: the runtime gives the function that class's prototype. */
export function onlyClassOf(shapes: Shape[], id: ShapeId): Class | undefined {
  const classes = armsOf(shapes, id).flatMap((arm) => classOf(shapes, arm) ?? []);
  return classes.length === 1 ? classes[0] : undefined;
}
