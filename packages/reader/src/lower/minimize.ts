import {
  childrenOf,
  itemAt,
  mapChildren,
  reachableFrom,
  remembered,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";

/**
 * Drops the shapes that no root reaches and merges those that cannot be told apart, such as the many instantiations of
 * one generic class. Shapes start out grouped by their own fields, and groups split until their children agree too.
 */
export function minimize(shapes: Shape[], roots: ShapeId[]): { shapes: Shape[]; rename: (id: ShapeId) => ShapeId } {
  const ids = [...reachableFrom(shapes, roots)];
  let groupOf = Array<number>(shapes.length).fill(0);
  let sizes = [ids.length];
  /** Returns whether any group has split. */
  const splitBy = (keyOf: (shape: Shape) => string): boolean => {
    const groups = new Map<string | number, number>();
    const [next, nextSizes] = [Array<number>(shapes.length), Array<number>()];
    for (const id of ids) {
      const before = itemAt(groupOf, id);
      // A shape that is alone in its group has nothing more to be told from.
      const key = sizes[before] === 1 ? before : `${before} ${keyOf(itemAt(shapes, id))}`;
      const group = remembered(groups, key, () => groups.size);
      next[id] = group;
      nextSizes[group] = (nextSizes[group] ?? 0) + 1;
    }
    const hasSplit = nextSizes.length > sizes.length;
    [groupOf, sizes] = [next, nextSizes];
    return hasSplit;
  };
  const groupsBelow = (shape: Shape) => childrenOf(shape).map((child) => groupOf[child]);

  // The label tells most shapes apart, at little cost.
  splitBy(({ label }) => label);
  splitBy((shape) => JSON.stringify(mapChildren(shape, () => 0)));
  while (splitBy((shape) => groupsBelow(shape).join()));
  const rename = (id: ShapeId) => itemAt(groupOf, id);
  const merged: Shape[] = [];
  for (const id of ids) merged[rename(id)] ??= mapChildren(itemAt(shapes, id), rename);
  return { shapes: merged, rename };
}
