import { childrenOf, LARGE_PASSIVE_TYPE, LARGE_TYPE, type Shape, type ShapeId } from "../../../shape/src/index.js";
import { takesDepth, use, type Generator } from "./generator.js";
import { refOf, tableOf, type Packer } from "./pack.js";

/** Hands the guards of large types to the runtime, which builds them from the packed shapes. */
export function largeTests(packer: Packer): NonNullable<Generator["testIfLarge"]> {
  const { generator } = packer;
  const known = new Map<ShapeId, boolean>();
  return (id, value, depth) => {
    if (!known.has(id))
      known.set(id, isLarge(generator.shapes, id, generator.passive ? LARGE_PASSIVE_TYPE : LARGE_TYPE));
    if (!known.get(id)) return undefined;
    return `${use(generator, "large")}(${tableOf(packer)}, ${refOf(packer, id)}, ${value}, ${takesDepth(generator, id) ? depth : 0})`;
  };
}

function isLarge(shapes: Shape[], root: ShapeId, limit: number): boolean {
  // The runtime tests these through generated code.
  if (/^(not|function)$/.test(shapes[root]!.kind)) return false;
  const found = new Set([root]);
  let members = 0;
  for (const id of found) {
    const shape = shapes[id]!;
    if (shape.kind === "function" || (shape.kind === "object" && shape.nominal)) continue;
    if (shape.kind === "object") members += shape.members.length;
    if (shape.kind === "literal") members += 0.5;
    if (members > limit) return true;
    for (const child of childrenOf(shape)) found.add(child);
  }
  return false;
}
