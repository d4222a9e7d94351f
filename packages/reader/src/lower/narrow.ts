/** The shapes of the parts that a pattern takes from a value. Anything that the type leaves open may be undefined. */
import { armsOf, shapeAt, type Shape, type ShapeId } from "@typewarden/shape";
import { listOf } from "./list.js";
import { add, anything, intersection, open, orUndefined, union, type Table } from "./table.js";

function narrow(table: Table, id: ShapeId, partOf: (shape: Shape) => ShapeId | undefined): ShapeId {
  // A pattern has already thrown on null and undefined, or taken its default.
  const arms = armsOf(table.shapes, id).filter((arm) => !/^(null|undefined)$/.test(shapeAt(table, arm).label));
  const parts = arms.map((arm) => {
    const shape = open(table, arm);
    if (shape.kind === "refined") return narrow(table, shape.base, partOf);
    if (shape.kind !== "intersection")
      return partOf(shape) ?? anything(table, shape.kind === "any" ? shape.gap : undefined);
    const narrowed = shape.parts.map((part) => narrow(table, part, partOf));
    const labels = narrowed.map((part) => shapeAt(table, part).label);
    return intersection(table, narrowed, labels.find((label) => label !== "unknown") ?? "unknown");
  });
  return parts.length > 0 ? union(table, parts) : anything(table);
}

export function narrowToMember(
  table: Table,
  id: ShapeId,
  key: string,
): { shape: ShapeId; expected: string | undefined } {
  const labels = new Set<string | undefined>();
  const shape = narrow(table, id, (owner) => {
    if (owner.kind !== "object") return undefined;
    const member = owner.members.find((candidate) => candidate.key === key);
    labels.add(member?.label);
    if (member) return member.optional ? orUndefined(table, member.shape) : member.shape;
    const index = owner.indexes.find((candidate) => shapeAt(table, candidate.key).kind === "any");
    return index && !(key in Object.prototype) ? orUndefined(table, index.value) : undefined;
  });
  return { shape, expected: labels.size === 1 ? [...labels][0] : undefined };
}

/** A rest element copies own enumerable members only, so any of them may be absent from it. */
export function narrowToOtherMembers(table: Table, id: ShapeId, taken: string[]): ShapeId {
  return narrow(table, id, (owner) => {
    if (owner.kind !== "object") return undefined;
    const others = owner.members.filter(({ key }) => typeof key === "string" && !taken.includes(key));
    const members = others.map((member) => ({
      ...member,
      shape: orUndefined(table, member.shape),
      label: member.label ?? table.shapes[member.shape]?.label ?? "",
      optional: true as const,
    }));
    const { indexes, label, exact } = owner;
    return add(table, { kind: "object", carrier: "object", members, indexes, label, ...(exact && { exact }) });
  });
}

export function narrowToElement(table: Table, id: ShapeId, index: number, isRest: boolean): ShapeId {
  return narrow(table, id, (list) => {
    if (list.kind !== "list") return undefined;
    const later = [...(list.rest === undefined ? [] : [list.rest]), ...list.tail];
    if (!isRest) return list.head[index] ?? orUndefined(table, union(table, later));
    const rest = union(table, [...list.head.slice(index), ...later]);
    return add(table, listOf(rest, `${shapeAt(table, rest).label}[]`));
  });
}
