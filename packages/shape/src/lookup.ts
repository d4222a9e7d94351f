import type { Shape, ShapeId } from "./shape.js";

/** An item that is known to be there. */
export function itemAt<Item>(list: readonly Item[], position: number): Item {
  const item = list.at(position);
  if (item === undefined) throw new Error(`A list of ${list.length} has no item at ${position}.`);
  return item;
}

export function shapeAt({ shapes }: { shapes: readonly Shape[] }, id: ShapeId): Shape {
  return itemAt(shapes, id);
}

/** Whether a kind is one of these. A misspelt one does not compile. */
export function isAmong<Kind extends string | undefined>(kind: Kind, ...kinds: NoInfer<Kind>[]): boolean {
  return kinds.includes(kind);
}
