import { armsOf, itemAt, type Shape, type ShapeId } from "@typewarden/shape";
import type { Constant } from "./builders.js";
import { constantOf, isConstant } from "./test.js";

export interface Discriminant {
  key: string;
  /** For each arm that has the member, its shape there and the values that it may hold. */
  arms: Map<ShapeId, { tag: ShapeId; values: Constant[] }>;
}

/** The member that tells the most arms apart. */
export function discriminantOf(shapes: Shape[], arms: ShapeId[]): Discriminant | undefined {
  const candidates = new Map<string, Discriminant["arms"]>();
  for (const arm of arms) {
    const shape = itemAt(shapes, arm);
    if (shape.kind !== "object" || shape.carrier === "value") continue;
    for (const { key, shape: tag, optional } of shape.members) {
      const contents = armsOf(shapes, tag).map((id) => itemAt(shapes, id));
      if (typeof key !== "string" || !contents.every(isConstant)) continue;
      const values = contents.map(constantOf);
      // Only a second look can tell a required member that holds undefined from a missing one.
      if (!optional && values.length === 1 && values[0] === undefined) continue;
      candidates.set(key, (candidates.get(key) ?? new Map()).set(arm, { tag, values }));
    }
  }
  const power = ({ arms: found }: Discriminant) =>
    new Set([...found.values()].map(({ values }) => JSON.stringify(values))).size;
  const ranked = [...candidates].map(([key, found]) => ({ key, arms: found })).sort((a, b) => power(b) - power(a));
  return ranked[0] && power(ranked[0]) > 1 ? ranked[0] : undefined;
}

/** Each value of the member, with the arms that allow it. */
export function armsByTag({ arms }: Discriminant): [Constant, ShapeId[]][] {
  const byTag = new Map<Constant, ShapeId[]>();
  for (const [arm, { values }] of arms) for (const tag of values) byTag.set(tag, [...(byTag.get(tag) ?? []), arm]);
  return [...byTag];
}
