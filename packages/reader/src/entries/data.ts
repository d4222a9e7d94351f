// Data from outside holds no functions and no instances of classes. That decides how hard a value is worth checking.
import { armsOf, childrenOf, type Shape, type ShapeId } from "@typewarden/shape";
import { open, type Table } from "../lower/table.js";

/** Behaviour shows early in a type. */
const SHAPES_LOOKED_AT = 200;
const LEVELS_LOOKED_AT = 3;

function isBehaviour(shape: Shape): boolean {
  return shape.kind === "function" || (shape.kind === "object" && shape.instanceOf !== undefined);
}

/**
 * Whether all of what a package hands out may have come by parsing or by a promise, and so is due a whole check. A large
 * recursive type, such as a syntax tree's, describes a structure that the program walks.
 */
export function isPlainData(table: Table, root: ShapeId): boolean {
  const seen = new Set<ShapeId>();
  let isRecursive = false;
  const holdsBehaviour = (id: ShapeId, ancestors: ShapeId[]): boolean => {
    isRecursive ||= ancestors.includes(id);
    if (seen.has(id) || seen.size >= SHAPES_LOOKED_AT) return false;
    seen.add(id);
    const shape = open(table, id);
    return isBehaviour(shape) || childrenOf(shape).some((child) => holdsBehaviour(child, [...ancestors, id]));
  };
  return !holdsBehaviour(root, []) && !(isRecursive && seen.size >= SHAPES_LOOKED_AT);
}

/** The same for what a package calls with or returns. Unless it is a list, that may be all the program's state. */
export function isPlainList(table: Table, shape: ShapeId): boolean {
  return armsOf(table.shapes, shape).some((arm) => table.shapes[arm]!.kind === "list") && isPlainData(table, shape);
}

/** Whether no data could have the shape, so that what has it was made by the program and only passes through. */
export function needsBehaviour(shapes: Shape[], id: ShapeId, levels = LEVELS_LOOKED_AT): boolean {
  const shape = shapes[id]!;
  if (isBehaviour(shape)) return true;
  if (shape.kind === "intersection") return shape.parts.some((part) => needsBehaviour(shapes, part, levels));
  if (shape.kind === "object")
    return (
      levels > 0 &&
      shape.members.some(({ optional, shape: part }) => !optional && needsBehaviour(shapes, part, levels - 1))
    );
  const arms =
    shape.kind === "union"
      ? shape.arms.filter((arm) => levels < LEVELS_LOOKED_AT || shapes[arm]!.kind !== "primitive")
      : [];
  return arms.length > 0 && arms.every((arm) => needsBehaviour(shapes, arm, levels));
}

/** Whether there is more to a shape than the kind of its value, which is all that a resting guard looks at. */
export function hasContents({ shapes }: Table, id: ShapeId): boolean {
  return armsOf(shapes, id).some((arm) => /^(object|list|builtin|intersection|refined)$/.test(shapes[arm]!.kind));
}
