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
  if (arms.filter((arm) => itemAt(shapes, arm).kind === "object").length < 2) return undefined;
  const candidates = new Map<string, Discriminant["arms"]>();
  for (const arm of arms) {
    const shape = itemAt(shapes, arm);
    if (shape.kind !== "object" || shape.carrier === "value") continue;
    for (const { key, shape: tag, optional } of shape.members) {
      const contents = armsOf(shapes, tag);
      if (typeof key !== "string" || !contents.every((id) => isConstant(itemAt(shapes, id)))) continue;
      const values = contents.map((id) => constantOf(itemAt(shapes, id)));
      // Only a second look can tell a required member that holds undefined from a missing one.
      if (!optional && values.length === 1 && values[0] === undefined) continue;
      candidates.set(key, (candidates.get(key) ?? new Map()).set(arm, { tag, values }));
    }
  }
  const powerOf = (found: Discriminant["arms"]) =>
    new Set([...found.values()].map(({ values }) => JSON.stringify(values))).size;
  const rated = Array.from(candidates, ([key, found]) => ({ key, arms: found, power: powerOf(found) }));
  const [best] = rated.sort((a, b) => b.power - a.power);
  return best && best.power > 1 ? best : undefined;
}

/** Each value of the member, with the arms that allow it. */
export function armsByTag({ arms }: Discriminant): [Constant, ShapeId[]][] {
  const byTag = new Map<Constant, ShapeId[]>();
  for (const [arm, { values }] of arms) for (const tag of values) byTag.set(tag, [...(byTag.get(tag) ?? []), arm]);
  return [...byTag];
}
