import { childrenOf, entriesOf, itemAt, type Gap, type GapCause, type Shape, type ShapeId } from "@typewarden/shape";

/** For each shape, one gap of every cause that it or anything within it has. */
export function gapsWithin(shapes: Shape[], sampled: boolean): (id: ShapeId) => Gap[] {
  const parents = shapes.map((): ShapeId[] => []);
  shapes.forEach((shape, id) => childrenOf(shape).forEach((child) => itemAt(parents, child).push(id)));
  const found = shapes.map(() => new Map<GapCause, Gap>());
  const spread = (from: ShapeId, gap: Gap) => {
    const queue = [from];
    for (const id of queue) {
      if (itemAt(found, id).has(gap.cause)) continue;
      itemAt(found, id).set(gap.cause, gap);
      for (const parent of itemAt(parents, id)) queue.push(parent);
    }
  };
  const own = shapes.flatMap(({ gap }, id) => (gap ? [{ id, gap }] : []));
  for (const { id, gap } of own) if (gap.detail) spread(id, gap);
  for (const { id, gap } of own) spread(id, gap);
  shapes.forEach((shape, id) => {
    if (sampled && entriesOf(shapes, shape).length > 0) spread(id, { cause: "sampled" });
  });
  return (id) => [...itemAt(found, id).values()];
}
