import { childrenOf, itemAt, mapChildren, reachableFrom, type Shape, type ShapeId } from "@typewarden/shape";

/**
 * Drops the shapes that no root reaches and merges those that cannot be told apart, such as the many instantiations of
 * one generic class. Shapes start out grouped by their own fields, and groups split until their children agree too.
 */
export function minimize(shapes: Shape[], roots: ShapeId[]): { shapes: Shape[]; rename: (id: ShapeId) => ShapeId } {
  const ids = [...reachableFrom(shapes, roots)];
  const children = ids.map((id) => childrenOf(itemAt(shapes, id)));
  let groupOf: number[] = [];
  const regroup = (keyOf: (id: ShapeId, i: number) => string) => {
    const groups = new Map<string, number>();
    const next = Array<number>(shapes.length);
    ids.forEach((id, i) => {
      const key = keyOf(id, i);
      const group = groups.get(key) ?? groups.size;
      groups.set(key, (next[id] = group));
    });
    groupOf = next;
    return groups.size;
  };
  let count = regroup((id) => JSON.stringify(mapChildren(itemAt(shapes, id), () => 0)));
  for (let before = 0; count > before && count < ids.length;) {
    before = count;
    const sizes = Array<number>(count).fill(0);
    for (const id of ids) sizes[itemAt(groupOf, id)] = itemAt(sizes, itemAt(groupOf, id)) + 1;
    // A shape that is alone in its group has nothing more to be told from.
    const groupsBelow = (id: ShapeId, i: number) =>
      sizes[itemAt(groupOf, id)] === 1 ? [] : itemAt(children, i).map((child) => groupOf[child]);
    count = regroup((id, i) => `${groupOf[id]}:${groupsBelow(id, i).join()}`);
  }
  const rename = (id: ShapeId) => itemAt(groupOf, id);
  const merged: Shape[] = [];
  for (const id of ids) merged[rename(id)] ??= mapChildren(itemAt(shapes, id), rename);
  return { shapes: merged, rename };
}
