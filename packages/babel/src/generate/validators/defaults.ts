/** What the defaults of a type mean for `parse`. */
import { childrenOf, itemAt, mapChildren, type Member, type Shape, type ShapeId } from "@typewarden/shape";
import { reachingOf } from "../analysis.js";

/** Adds a copy of each shape that reaches a required member with a default. In the copy that member is optional. */
export function withInputShapes(original: Shape[]): { shapes: Shape[]; inputs: Map<ShapeId, ShapeId> } {
  const owners = original.flatMap((shape, id) => (shape.kind === "object" && shape.members.some(isFilledIn) ? id : []));
  if (owners.length === 0) return { shapes: original, inputs: new Map() };
  // What `Not` excludes is never filled in.
  const edges = original.map((shape) => (shape.kind === "not" ? [] : childrenOf(shape)));
  const inputs = new Map([...reachingOf(edges)(owners)].map((id, i) => [id, original.length + i]));
  const relaxed = [...inputs.keys()].map((id) =>
    mapChildren(itemAt(original, id), (child) => inputs.get(child) ?? child),
  );
  const shapes = [...original, ...relaxed];
  const nothing = shapes.push({ kind: "primitive", type: "undefined", label: "undefined" }) - 1;
  const optional = (required: Member): Member => {
    const { neverUndefined: _, ...member } = required;
    const shape = itemAt(shapes, member.shape);
    const arms = [...(shape.kind === "union" ? shape.arms : [member.shape]), nothing];
    return { ...member, optional: true, shape: shapes.push({ kind: "union", arms, label: shape.label }) - 1 };
  };
  for (const copy of relaxed)
    if (copy.kind === "object") copy.members = copy.members.map((each) => (isFilledIn(each) ? optional(each) : each));
  return { shapes, inputs };
}

function isFilledIn({ fallback, optional, neverUndefined }: Member): boolean {
  return fallback !== undefined && (!optional || neverUndefined === true);
}

/** Whether a default lacks a member whose default lacks the first in turn, as in a recursive type. */
export function isEndless(shapes: Shape[], member: Member): boolean {
  const lackedBy = ({ shape, fallback = "null" }: Member) => defaultsLackedBy(shapes, shape, JSON.parse(fallback));
  const lacked = new Set(lackedBy(member));
  for (const next of lacked) for (const further of lackedBy(next)) lacked.add(further);
  return lacked.has(member);
}

function defaultsLackedBy(shapes: Shape[], id: ShapeId, value: unknown): Member[] {
  if (typeof value !== "object" || value === null) return [];
  const shape = itemAt(shapes, id);
  const within = (ids: ShapeId[], values: unknown[]) =>
    ids.flatMap((inner) => values.flatMap((part) => defaultsLackedBy(shapes, inner, part)));
  if (shape.kind === "builtin") return [];
  if (shape.kind !== "object") return within(childrenOf(shape), shape.kind === "list" ? Object.values(value) : [value]);
  const parts = new Map<unknown, unknown>(Object.entries(value));
  const inMembers = shape.members.flatMap((member) => {
    if (parts.has(member.key)) return within([member.shape], [parts.get(member.key)]);
    return member.fallback === undefined ? [] : member;
  });
  const indexed = shape.indexes.map((index) => index.value);
  return [...inMembers, ...within(indexed, [...parts.values()])];
}
