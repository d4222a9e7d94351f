import type { Shape, ShapeId } from "./shape.js";

/** A value that is known to be there. Unlike `!`, this fails at the place where that is untrue. */
export function present<Value>(value: Value | null | undefined): Value {
  if (value === undefined || value === null) throw new Error("A value is missing.");
  return value;
}

interface Memory<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a map has for a key, which is made on first use. */
export function remembered<Key, Value>(known: Memory<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}

/** An item that is known to be there. A negative position counts from the end. */
export function itemAt<Item>(list: readonly Item[], position: number): Item {
  const item = list[position < 0 ? list.length + position : position];
  if (item === undefined) throw new Error(`A list of ${list.length} has no item at ${position}.`);
  return item;
}

export function shapeAt({ shapes }: { shapes: readonly Shape[] }, id: ShapeId): Shape {
  return itemAt(shapes, id);
}

/** The shapes of a collection's entries, where they need checking. */
export function entriesOf(shapes: readonly Shape[], shape: Shape): ShapeId[] {
  const checked = (ids: ShapeId[]) => ids.filter((id) => itemAt(shapes, id).kind !== "any");
  if (shape.kind === "list") return checked(shape.rest === undefined ? [] : [shape.rest]);
  if (shape.kind === "object") return checked(shape.indexes.map(({ value }) => value));
  return shape.kind === "builtin" ? checked(shape.contents) : [];
}

/** Whether a kind is one of these. A misspelt one does not compile. */
export function isAmong<Kind extends string | undefined>(kind: Kind, ...kinds: NoInfer<Kind>[]): boolean {
  return kinds.includes(kind);
}

/** Orders by code unit, so that the result is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
