/** Shapes that accept more than their types do. Each keeps its label, and what is added carries the gap that says why. */
import {
  acceptsUndefined,
  armsOf,
  childrenOf,
  shapeAt,
  type GapCause,
  type Primitive,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";
import { isKind, patternKinds, type Node } from "../syntax/node.js";
import { takenBy } from "../syntax/patterns.js";
import { plainObject } from "./object.js";
import { add, anything, intersection, open, union, type Table } from "./table.js";

/** Returns the same id where it adds nothing. */
export type Widening = (table: Table, id: ShapeId) => ShapeId;

export function toAnything(cause: GapCause): Widening {
  return (table, id) => {
    const { kind, label } = shapeAt(table, id);
    return kind === "any" ? id : add(table, { kind: "any", label, gap: { cause } });
  };
}

export function byPrimitives(cause: GapCause, ...types: Primitive[]): Widening {
  return (table, id) => {
    const arms = armsOf(table.shapes, id).map((arm) => shapeAt(table, arm));
    const added = types
      .filter((type) => !arms.some((arm) => arm.kind === "any" || (arm.kind === "primitive" && arm.type === type)))
      .map((type) => add(table, { kind: "primitive", type, label: type, gap: { cause } }));
    return byShapes(table, id, added);
  };
}

export const orExpectedUndefined = byPrimitives("expected", "undefined");

/** Widens a shape by further arms, and keeps its label. */
export function byShapes(table: Table, id: ShapeId, added: ShapeId[]): ShapeId {
  return added.length > 0 ? union(table, [id, ...added], shapeAt(table, id).label) : id;
}

/** Widens what lies at each of the paths of keys. */
export function atPaths(paths: readonly (readonly string[])[], widen: Widening): Widening {
  const widenings = paths.map((path) => path.reduceRight((inner, key) => byParts(new Map([[key, inner]])), widen));
  return (table, id) => widenings.reduce((wider, each) => each(table, wider), id);
}

/** Any thenable. */
export function anyPromise(table: Table): ShapeId {
  return add(table, { ...plainObject("object", "Promise", [{ key: "then", shape: anything(table) }]), protocol: true });
}

/** The parts of a value for which a pattern has defaults. */
export function defaultsIn(pattern: Node): Widening | undefined {
  const parts = new Map<string, Widening>();
  for (const { key, element } of isKind(pattern, patternKinds) ? takenBy(pattern) : []) {
    const widen = element.initializer ? orExpectedUndefined : defaultsIn(element.name);
    if (key !== undefined && widen) parts.set(key, widen);
  }
  return parts.size > 0 ? byParts(parts) : undefined;
}

/** One widening that applies all of these in order, or nothing if there is none. */
export function inTurn(widenings: (Widening | undefined)[]): Widening | undefined {
  const all = widenings.filter((widen) => widen !== undefined);
  return all.length > 0 ? (table, id) => all.reduce((wider, widen) => widen(table, wider), id) : undefined;
}

/** Replaces each arm and part of a shape. A refinement goes with the base that it was about. */
export function mapArms(table: Table, id: ShapeId, replace: (arm: Shape, id: ShapeId) => ShapeId): ShapeId {
  const shape = open(table, id);
  if (shape.kind !== "union" && shape.kind !== "intersection" && shape.kind !== "refined") return replace(shape, id);
  const children = childrenOf(shape);
  const replaced = children.map((child) => mapArms(table, child, replace));
  if (replaced.every((child, i) => child === children[i])) return id;
  return (shape.kind === "union" ? union : intersection)(table, replaced, shape.label);
}

/**
 * Widens members and elements by their keys. A key that the type does not name stands for its index signatures, or the
 * rest of its elements. `others` is for the named parts that are not listed. What may be undefined may be absent.
 */
export function byParts(parts: ReadonlyMap<string, Widening | undefined>, others?: Widening): Widening {
  return (table, whole) =>
    mapArms(table, whole, (shape, id) => {
      let isWider = false;
      const apply = (widen: Widening | undefined, part: ShapeId) => {
        const wider = widen?.(table, part) ?? part;
        isWider ||= wider !== part;
        return wider;
      };
      const named = (key: unknown, part: ShapeId) =>
        apply(typeof key === "string" && parts.has(key) ? parts.get(key) : others, part);
      const unnamed = (names: unknown[], part: ShapeId) =>
        apply(inTurn([...parts].map(([key, widen]) => (names.includes(key) ? undefined : widen))), part);

      if (shape.kind === "object") {
        const members = shape.members.map((member) => {
          const wider = named(member.key, member.shape);
          const isOptional = wider !== member.shape && acceptsUndefined(table.shapes, wider);
          return { ...member, shape: wider, ...(isOptional && { optional: true as const }) };
        });
        const keys = members.map(({ key }) => key);
        const indexes = shape.indexes.map((index) => ({ ...index, value: unnamed(keys, index.value) }));
        const { nominal: _, ...structure } = shape;
        return isWider ? add(table, { ...structure, members, indexes }) : id;
      }
      if (shape.kind !== "list") return id;
      const head = shape.head.map((element, i) => named(String(i), element));
      const rest = shape.rest === undefined ? {} : { rest: unnamed(Object.keys(head), shape.rest) };
      const required = head.findLastIndex((element) => !acceptsUndefined(table.shapes, element)) + 1;
      const minLength = Math.min(shape.minLength, required + shape.tail.length);
      return isWider ? add(table, { ...shape, head, ...rest, minLength }) : id;
    });
}
