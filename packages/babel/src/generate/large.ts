import { LARGE_PASSIVE_TYPE, LARGE_TYPE, type ShapeId } from "@typewarden/shape";
import { tableOf, type Packer } from "../pack/packer.js";
import { refOf } from "../pack/shape.js";
import { hasMoreMembers } from "./analysis.js";
import { takesDepth, use } from "./generator.js";

/** Hands the checks of large types to the runtime, which builds them from the packed shapes. */
export function delegateLargeTypes(packer: Packer): void {
  const { generator } = packer;
  const known = new Map<ShapeId, boolean>();
  generator.isLarge = (id) => {
    if (!known.has(id))
      known.set(id, hasMoreMembers(generator.shapes, id, generator.passive ? LARGE_PASSIVE_TYPE : LARGE_TYPE));
    return known.get(id)!;
  };
  generator.testLarge = (id, value, depth) =>
    `${use(generator, "large")}(${tableOf(packer)}, ${refOf(packer, id)}, ${value}, ${takesDepth(generator, id) ? depth : 0})`;
}
