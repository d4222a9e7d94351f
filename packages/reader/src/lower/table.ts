import {
  armsOf,
  itemAt,
  remembered,
  shapeAt,
  type Diagnostic,
  type Gap,
  type Primitive,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { perNode } from "../memoize.js";
import type { Node, SourceFile } from "../syntax/node.js";
import { fitted } from "./label.js";

/**
 * A guard passes what it cannot decide, and takes less on trust in outside data. A validator must refuse to be built
 * where it cannot decide, and `guard<T>()` needs signatures.
 */
export type Purpose = "guard" | "outside" | "validator" | "proxy";

/** The shapes of one file as they are being read. */
export interface Table {
  checker: Checker;
  file: SourceFile;
  purpose: Purpose;
  /** Whether `null` and `undefined` pass everywhere. */
  looseNulls: boolean;
  /** What may be absent from an instance in outside data, because it was not loaded. */
  unloaded?: "relations" | "fields";
  /** Within a `DeepExact`. */
  isDeeplyExact?: true;
  shapes: Shape[];
  /** The shapes already made for this purpose. */
  ofType: Map<Type, ShapeId>;
  interned: Map<string, ShapeId>;
  /** Containers that still stand as a placeholder. */
  closed: Map<ShapeId, () => Shape>;
  containers: Set<ShapeId>;
  diagnostics: Diagnostic[];
  /** The node whose type is being read, which errors point at. */
  at: Node;
}

export type Tables = Record<Purpose | "loose" | "filled" | "loaded" | "exempt", Table>;

/** The tables of a file share its list of shapes. Each remembers for itself which shape a type has. */
export function createTables(checker: Checker, file: SourceFile): Tables {
  const shared: Omit<Table, "purpose" | "ofType"> = {
    checker,
    file,
    looseNulls: !checker.strictNullChecks,
    shapes: [],
    interned: new Map(),
    closed: new Map(),
    containers: new Set(),
    diagnostics: [],
    at: file,
  };
  const table = (purpose: Purpose, own?: Partial<Table>): Table => ({ ...shared, purpose, ofType: new Map(), ...own });
  return {
    guard: table("guard"),
    outside: table("outside"),
    validator: table("validator"),
    proxy: table("proxy"),
    loose: table("guard", { looseNulls: true }),
    filled: table("outside", { unloaded: "relations" }),
    loaded: table("outside", { unloaded: "fields" }),
    // Exempt code is listed, and not warned about.
    exempt: table("guard", { diagnostics: [] }),
  };
}

/** The same table, for reading the type of another node. */
export function readingAt(table: Table, at: Node): Table {
  return table.at === at ? table : { ...table, at };
}

const exactShapesOf = perNode<Table["ofType"], Table["ofType"]>(() => new Map());

/** The table for the types within a `DeepExact`, whose shapes differ from those of the same types elsewhere. */
export function deeplyExact(table: Table): Table {
  return table.isDeeplyExact ? table : { ...table, isDeeplyExact: true, ofType: exactShapesOf(table.ofType) };
}

export function add(table: Table, shape: Shape): ShapeId {
  const key = keyOf(shape);
  let id = table.interned.get(key);
  if (id === undefined) table.interned.set(key, (id = table.shapes.push(shape) - 1));
  return id;
}

/** Equal for equal shapes. JSON would be slow for the few kinds that most are of. */
function keyOf(shape: Shape): string {
  const { kind, label, gap } = shape;
  if (gap?.detail) return JSON.stringify(shape);
  if (kind === "literal" && !gap)
    return `${kind} ${typeof shape.value} ${String(shape.value).length} ${shape.value}${label}`;
  if (kind === "union") return `${shape.arms.join()} ${label}`;
  const isBare = kind === "any" || kind === "primitive" || (kind === "function" && !shape.signatures);
  return isBare ? `${kind} ${gap?.cause} ${label}` : JSON.stringify(shape);
}

/** Adds a shape whose contents are read only when a site looks that deep, which is what ends an endless type. */
export function addContainer(table: Table, placeholder: Shape, read: () => Shape): ShapeId {
  const id = table.shapes.push({ ...placeholder, gap: { cause: "depth" } }) - 1;
  table.containers.add(id);
  table.closed.set(id, read);
  return id;
}

export function anything(table: Table, gap?: Gap): ShapeId {
  return add(table, { kind: "any", label: "unknown", ...(gap && { gap }) });
}

export function primitive(table: Table, type: Primitive): ShapeId {
  return remembered(table.interned, type, () => add(table, { kind: "primitive", type, label: type }));
}

export function union(table: Table, alternatives: ShapeId[], label?: string): ShapeId {
  // Each optional member of a large union would else go through all its arms again.
  return remembered(table.interned, `${alternatives.join("|")}|${label}`, () => newUnion(table, alternatives, label));
}

function newUnion(table: Table, alternatives: ShapeId[], label: string | undefined): ShapeId {
  const { shapes } = table;
  const all = new Set<ShapeId>();
  for (const id of alternatives) for (const arm of armsOf(shapes, id)) all.add(arm);
  const arms = [...all].filter((id) => itemAt(shapes, id).kind !== "never");
  const open = arms.filter((id) => itemAt(shapes, id).kind === "any");
  if (open.length > 0) return open.find((id) => itemAt(shapes, id).gap) ?? itemAt(open, 0);
  if (arms.length === 0) return add(table, { kind: "never", label: "never" });
  if (arms.length === 1) return itemAt(arms, 0);
  const covering = label === undefined && alternatives.find((id) => armsOf(shapes, id).length === all.size);
  if (typeof covering === "number") return covering;
  const labels = () => [...new Set(alternatives.slice(0, 40).map((id) => itemAt(shapes, id).label))];
  return add(table, { kind: "union", arms, label: label ?? fitted(labels().join(" | ")) });
}

export function intersection(table: Table, all: ShapeId[], label: string): ShapeId {
  const { shapes } = table;
  const parts = [...new Set(all)].filter((id) => itemAt(shapes, id).kind !== "any");
  const gap = all.map((id) => itemAt(shapes, id)).find((shape) => shape.kind === "any" && shape.gap)?.gap;
  if (parts.length === 0) return anything(table, gap);
  if (parts.length === 1 && !gap) return itemAt(parts, 0);
  return add(table, { kind: "intersection", parts, label, ...(gap && { gap }) });
}

/** A shape together with others that put refinements on its parts. */
export function refinedBy(table: Table, id: ShapeId, others: ShapeId[], label: string): ShapeId {
  const all = intersection(table, [id, ...others], label);
  const shape = table.shapes[all];
  return shape?.kind === "intersection" && all !== id && shape.parts[0] === id
    ? add(table, { ...shape, onlyRefines: true })
    : all;
}

/** The same shape, with a note of what it leaves unchecked. */
export function withGap(table: Table, id: ShapeId, gap: Gap | undefined): ShapeId {
  const shape = table.shapes[id];
  if (!gap || !shape) return id;
  return shape.kind === "any"
    ? anything(table, gap)
    : add(table, { kind: "intersection", parts: [id], label: shape.label, gap });
}

export function orUndefined(table: Table, id: ShapeId): ShapeId {
  return union(table, [id, primitive(table, "undefined")]);
}

export function orNullish(table: Table, id: ShapeId): ShapeId {
  return union(table, [id, primitive(table, "null"), primitive(table, "undefined")], shapeAt(table, id).label);
}

/** Reads the contents of a container, if it is one. */
export function open(table: Table, id: ShapeId): Shape {
  const read = table.closed.get(id);
  if (read) {
    table.closed.delete(id);
    table.shapes[id] = read();
  }
  return shapeAt(table, id);
}
