import { armsOf, type Diagnostic, type Gap, type Primitive, type Shape, type ShapeId } from "@typewarden/shape";
import type { Checker, Node, SourceFile, Type, Wanted } from "../checker.js";
import { prefetchInStep } from "../in-step.js";
import { fitted } from "./label.js";

/** A guard passes what it cannot decide, a validator must refuse to be built, and `guard<T>()` needs signatures. */
export type Purpose = "guard" | "validator" | "proxy";

/** The shapes of one file as they are being read. */
export interface Table {
  checker: Checker;
  file: SourceFile;
  purpose: Purpose;
  /** Whether `null` and `undefined` pass everywhere. */
  looseNulls: boolean;
  /** Within a `DeepExact`. */
  isDeeplyExact?: true;
  shapes: Shape[];
  /** The shapes already made for this purpose. */
  ofType: Map<Type, ShapeId>;
  interned: Map<string, ShapeId>;
  /** Containers that still stand as a placeholder. */
  closed: Map<ShapeId, Contents & { node: Node | undefined }>;
  containers: Set<ShapeId>;
  diagnostics: Diagnostic[];
  /** The annotation being read, which errors point at. */
  cursor: { node?: Node | undefined };
}

export type Tables = Record<Purpose | "looseGuard", Table>;

interface Contents {
  read: () => Shape;
  /** What `read` will ask the checker, step by step. */
  wanted?: (() => Iterator<Wanted>) | undefined;
}

export function createTables(checker: Checker, file: SourceFile): Tables {
  const shared: Omit<Table, "purpose" | "looseNulls" | "ofType"> = {
    checker,
    file,
    shapes: [],
    interned: new Map(),
    closed: new Map(),
    containers: new Set(),
    diagnostics: [],
    cursor: {},
  };
  const table = (purpose: Purpose, looseNulls = !checker.strictNullChecks): Table => ({
    ...shared,
    purpose,
    looseNulls,
    ofType: new Map(),
  });
  return {
    guard: table("guard"),
    validator: table("validator"),
    proxy: table("proxy"),
    looseGuard: table("guard", true),
  };
}

const exactTables = new WeakMap<Table["ofType"], Table>();

/** The table for the types within a `DeepExact`, whose shapes differ from those of the same types elsewhere. */
export function deeplyExact(table: Table): Table {
  if (table.isDeeplyExact) return table;
  if (!exactTables.has(table.ofType))
    exactTables.set(table.ofType, { ...table, isDeeplyExact: true, ofType: new Map() });
  return exactTables.get(table.ofType)!;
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
  if (kind === "union") return `${shape.arms.join()} ${label}`;
  const isBare = kind === "any" || kind === "primitive" || (kind === "function" && !shape.signatures);
  return isBare ? `${kind} ${gap?.cause} ${label}` : JSON.stringify(shape);
}

/** Adds a shape whose contents are read only when a site looks that deep, which is what ends an endless type. */
export function addContainer(
  table: Table,
  placeholder: Shape,
  read: Contents["read"],
  wanted?: Contents["wanted"],
): ShapeId {
  const id = table.shapes.push({ ...placeholder, gap: { cause: "depth" } }) - 1;
  table.containers.add(id);
  table.closed.set(id, { read, wanted, node: table.cursor.node });
  return id;
}

export function anything(table: Table, gap?: Gap): ShapeId {
  return add(table, { kind: "any", label: "unknown", ...(gap && { gap }) });
}

export function primitive(table: Table, type: Primitive): ShapeId {
  return add(table, { kind: "primitive", type, label: type });
}

export function union(table: Table, alternatives: ShapeId[], label?: string): ShapeId {
  const { shapes } = table;
  const all = new Set(alternatives.flatMap((id) => armsOf(shapes, id)));
  const arms = [...all].filter((id) => shapes[id]!.kind !== "never");
  const open = arms.filter((id) => shapes[id]!.kind === "any");
  if (open.length > 0) return open.find((id) => shapes[id]!.gap) ?? open[0]!;
  if (arms.length === 0) return add(table, { kind: "never", label: "never" });
  if (arms.length === 1) return arms[0]!;
  const covering = label === undefined && alternatives.find((id) => armsOf(shapes, id).length === all.size);
  if (typeof covering === "number") return covering;
  const labels = new Set([...alternatives].slice(0, 40).map((id) => shapes[id]!.label));
  return add(table, { kind: "union", arms, label: label ?? fitted([...labels].join(" | ")) });
}

export function intersection(table: Table, all: ShapeId[], label: string): ShapeId {
  const { shapes } = table;
  const parts = [...new Set(all)].filter((id) => shapes[id]!.kind !== "any");
  const gap = all.map((id) => shapes[id]!).find((shape) => shape.kind === "any" && shape.gap)?.gap;
  if (parts.length === 0) return anything(table, gap);
  if (parts.length === 1 && !gap) return parts[0]!;
  return add(table, { kind: "intersection", parts, label, ...(gap && { gap }) });
}

export function orUndefined(table: Table, id: ShapeId): ShapeId {
  return union(table, [id, primitive(table, "undefined")]);
}

export function orNullish(table: Table, id: ShapeId): ShapeId {
  return union(table, [id, primitive(table, "null"), primitive(table, "undefined")], table.shapes[id]!.label);
}

/** Reads the contents of a container, if it is one. */
export function open(table: Table, id: ShapeId): Shape {
  const contents = table.closed.get(id);
  if (contents) {
    table.closed.delete(id);
    if (contents.wanted) prefetchInStep(table.checker, () => [contents.wanted!()]);
    table.cursor.node = contents.node;
    table.shapes[id] = contents.read();
  }
  return table.shapes[id]!;
}
