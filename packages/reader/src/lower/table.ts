import {
  armsOf,
  BOUNDED_LEVELS,
  childrenOf,
  MAX_CONTAINERS,
  MAX_LEVELS,
  SMALL_MOCK,
  SMALL_TYPE,
  type Diagnostic,
  type Gap,
  type Primitive,
  type Shape,
  type ShapeId,
} from "../../../shape/src/index.js";
import type { Checker, Node, SourceFile, Type } from "../checker.js";
import { shorten } from "../syntax/nodes.js";

/** A guard passes what it cannot decide, a validator must refuse to be built, and `guard<T>()` needs signatures. */
export type Purpose = "guard" | "validator" | "proxy";

/** The shapes of one file as they are being read. */
export interface Table {
  checker: Checker;
  file: SourceFile;
  purpose: Purpose;
  shapes: Shape[];
  /** The shapes already made for this purpose. */
  ofType: Map<Type, ShapeId>;
  interned: Map<string, ShapeId>;
  /** Containers that still stand as a placeholder, each with the function that reads its contents. */
  closed: Map<ShapeId, () => Shape>;
  containers: Set<ShapeId>;
  diagnostics: Diagnostic[];
  /** The annotation being read, which errors point at. */
  cursor: { node?: Node | undefined };
}

export function createTables(checker: Checker, file: SourceFile): Record<Purpose, Table> {
  const shared: Omit<Table, "purpose" | "ofType"> = {
    checker,
    file,
    shapes: [],
    interned: new Map(),
    closed: new Map(),
    containers: new Set(),
    diagnostics: [],
    cursor: {},
  };
  const table = (purpose: Purpose): Table => ({ ...shared, purpose, ofType: new Map() });
  return { guard: table("guard"), validator: table("validator"), proxy: table("proxy") };
}

export function add(table: Table, shape: Shape): ShapeId {
  const key = JSON.stringify(shape);
  let id = table.interned.get(key);
  if (id === undefined) table.interned.set(key, (id = table.shapes.push(shape) - 1));
  return id;
}

/** Adds a shape whose contents are read only when a site looks that deep, which is what ends an endless type. */
export function addContainer(table: Table, placeholder: Shape, read: () => Shape): ShapeId {
  const id = table.shapes.push({ ...placeholder, gap: { cause: "depth" } }) - 1;
  const { node } = table.cursor;
  table.containers.add(id);
  table.closed.set(id, () => {
    table.cursor.node = node;
    return read();
  });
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
  return add(table, { kind: "union", arms, label: label ?? shorten([...labels].join(" | ")) });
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
  const read = table.closed.get(id);
  if (read) {
    table.closed.delete(id);
    table.shapes[id] = read();
  }
  return table.shapes[id]!;
}

/** Reads a shape level by level, as deep as its guard will look. Returns whether a limit cut it short. */
export function openFrom(table: Table, root: ShapeId, whole: boolean): boolean {
  const seen = new Set([root]);
  const classes: ShapeId[] = [];
  const follow = (id: ShapeId, into: ShapeId[]) => {
    for (const child of childrenOf(table.shapes[id]!)) if (seen.size < seen.add(child).size) into.push(child);
  };
  let containers = 0;
  for (let depth = 0, level = [root]; level.length > 0; depth++) {
    const found: ShapeId[] = [];
    for (const id of level) {
      if (table.containers.has(id)) found.push(id);
      else follow(id, level);
    }
    containers += found.length;
    if (!whole && depth >= BOUNDED_LEVELS && containers > SMALL_TYPE) break;
    const room = depth < MAX_LEVELS ? Math.max(0, found.length - Math.max(0, containers - MAX_CONTAINERS)) : 0;
    level = [];
    for (const id of found.slice(0, room)) {
      const shape = open(table, id);
      if (!whole && shape.kind === "object" && shape.nominal) classes.push(id);
      else follow(id, level);
    }
    const cut = found.slice(room).filter((id) => table.closed.has(id));
    for (const id of cut) table.shapes[id]!.gap = { cause: "too-large" };
    if (room < found.length) return true;
  }
  for (const id of classes) openWhileSmall(table, id);
  return false;
}

/**
 * Only a mock is checked by a class's members, and a class often leads to most of a program's types. So what lies
 * within its members is read only while it is little.
 */
function openWhileSmall(table: Table, root: ShapeId): void {
  const seen = new Set([root]);
  let containers = 0;
  for (let level = [root]; level.length > 0;) {
    const found: ShapeId[] = [];
    for (const id of level) {
      for (const child of childrenOf(open(table, id))) {
        if (seen.size < seen.add(child).size) (table.containers.has(child) ? found : level).push(child);
      }
    }
    containers += found.length;
    level = containers > SMALL_MOCK ? [] : found;
  }
}
