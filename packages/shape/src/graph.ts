import { itemAt } from "./lookup.js";
import type { CarriedShape } from "./carried.js";
import type { Refinement } from "./refinements.js";
import type { Shape, ShapeId, Signature } from "./shape.js";

type Rename = (id: ShapeId) => ShapeId;

/** A copy of a shape with every reference to another shape passed through `rename`. */
export function mapChildren(shape: Shape, rename: Rename): Shape {
  const all = (ids: ShapeId[]) => ids.map((id) => rename(id));
  switch (shape.kind) {
    case "any":
    case "never":
    case "primitive":
    case "literal":
    case "bigint":
    case "symbol":
    case "flags":
    case "template":
      return shape;
    case "function":
      return shape.signatures ? { ...shape, signatures: shape.signatures.map((s) => mapSignature(s, rename)) } : shape;
    case "object":
      return {
        ...shape,
        members: shape.members.map((member) => ({ ...member, shape: rename(member.shape) })),
        indexes: shape.indexes.map((index) => ({
          ...index,
          key: rename(index.key),
          value: rename(index.value),
          ...(index.demands !== undefined && { demands: rename(index.demands) }),
        })),
      };
    case "builtin":
      return { ...shape, contents: all(shape.contents) };
    case "list":
      return {
        ...shape,
        head: all(shape.head),
        ...(shape.rest !== undefined && { rest: rename(shape.rest) }),
        tail: all(shape.tail),
      };
    case "union":
      return { ...shape, arms: all(shape.arms) };
    case "intersection":
      return { ...shape, parts: all(shape.parts) };
    case "refined":
      return { ...shape, base: rename(shape.base) };
    case "not":
      return { ...shape, excluded: rename(shape.excluded) };
  }
}

/** The same, for a shape as a module carries it. That has further references: the discriminant of a union, and runs. */
export function mapCarried(shape: CarriedShape, rename: Rename): CarriedShape {
  const mapped = mapChildren(shape as Shape, rename) as CarriedShape;
  if (mapped.kind === "object" && mapped.runs) return { ...mapped, runs: mapped.runs.map((id) => rename(id)) };
  if (mapped.kind !== "union" || !mapped.discriminant) return mapped;
  const { key, arms, tags } = mapped.discriminant;
  return { ...mapped, discriminant: { key, arms: arms.map((id) => rename(id)), tags: tags.map((id) => rename(id)) } };
}

export function mapSignature(signature: Signature, rename: Rename): Signature {
  const { parameters, result, settled } = signature;
  return {
    ...signature,
    parameters: rename(parameters),
    result: rename(result),
    ...(settled !== undefined && { settled: rename(settled) }),
  };
}

export function childrenOf(shape: Shape): ShapeId[] {
  switch (shape.kind) {
    case "object": {
      const children = shape.members.map((member) => member.shape);
      for (const { key, value, demands } of shape.indexes)
        children.push(key, value, ...(demands === undefined ? [] : [demands]));
      return children;
    }
    case "union":
      return shape.arms;
    default: {
      const children: ShapeId[] = [];
      mapChildren(shape, (id) => children.push(id));
      return children;
    }
  }
}

/** The roots and all that they refer to, nearest first. */
export function reachableFrom(shapes: readonly Shape[], roots: Iterable<ShapeId>): Set<ShapeId> {
  const found = new Set(roots);
  for (const id of found) for (const child of childrenOf(itemAt(shapes, id))) found.add(child);
  return found;
}

/** The alternatives of a shape: the arms of a union, or else the shape alone. */
export function armsOf(shapes: readonly Shape[], id: ShapeId): readonly ShapeId[] {
  const shape = itemAt(shapes, id);
  return shape.kind === "union" ? shape.arms : [id];
}

export function acceptsUndefined(shapes: readonly Shape[], id: ShapeId): boolean {
  const shape = itemAt(shapes, id);
  if (shape.kind === "union") return shape.arms.some((arm) => acceptsUndefined(shapes, arm));
  if (shape.kind === "intersection") return shape.parts.every((part) => acceptsUndefined(shapes, part));
  if (shape.kind === "refined") return acceptsUndefined(shapes, shape.base);
  if (shape.kind === "not") return !acceptsUndefined(shapes, shape.excluded);
  return shape.kind === "any" || (shape.kind === "primitive" && shape.type === "undefined");
}

export function refinementsOf(shape: Shape): Refinement[] {
  return shape.kind === "refined" ? shape.refinements : shape.kind === "template" ? (shape.rules?.flat() ?? []) : [];
}
