import {
  BOUNDED_LEVELS,
  childrenOf,
  MAX_CONTAINERS,
  MAX_LEVELS,
  shapeAt,
  SMALL_MOCK,
  SMALL_TYPE,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";
import { open, type Table } from "./table.js";

const MANY_CONTAINERS = 100;

/** Opens the containers within a shape, level by level, as deep as its guard will look. Returns whether a limit cut it short. */
export function openFrom(table: Table, { shape: root, whole }: { shape: ShapeId; whole: boolean }): boolean {
  const seen = new Set<ShapeId>();
  const classes: ShapeId[] = [];
  let containers = 0;
  for (let depth = 0, level = [root]; level.length > 0; depth++) {
    const found = containersAt(table, level, seen);
    containers += found.length;
    if (!whole && depth >= BOUNDED_LEVELS && containers > SMALL_TYPE) break;
    const room = depth < MAX_LEVELS ? Math.max(0, found.length - Math.max(0, containers - MAX_CONTAINERS)) : 0;
    for (const id of found.slice(0, room)) open(table, id);
    if (room < found.length) {
      for (const id of found.slice(room)) if (table.closed.has(id)) shapeAt(table, id).gap = { cause: "too-large" };
      return true;
    }
    level = [];
    for (const id of found) {
      const shape = shapeAt(table, id);
      if (!whole && shape.kind === "object" && shape.nominal) classes.push(id);
      else level.push(...childrenOf(shape));
    }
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
    const children = level.flatMap((id) => childrenOf(shapeAt(table, id)));
    level = containersAt(table, children, seen);
    containers += level.length;
    if (containers > SMALL_MOCK) return;
    for (const id of level) open(table, id);
  }
}

/**
 * Where a large type is cut depends on the member by which a file came to it, so no two files could share its shapes. A file
 * that has read much therefore reads the rest, unless that turns out to be more than it has read.
 */
export function openRest(table: Table, roots: ShapeId[]): void {
  const read = table.containers.size - table.closed.size;
  if (read < MANY_CONTAINERS) return;
  const [seen, placeholders, diagnostics] = [new Set<ShapeId>(), new Map<ShapeId, Shape>(), table.diagnostics.length];
  const queue = containersAt(table, roots, seen);
  for (const id of queue) {
    if (table.closed.has(id)) placeholders.set(id, shapeAt(table, id));
    if (placeholders.size > read) {
      for (const [closed, placeholder] of placeholders) table.shapes[closed] = placeholder;
      table.diagnostics.length = diagnostics;
      return;
    }
    const shape = open(table, id);
    if (shape.kind !== "object" || !shape.nominal) queue.push(...containersAt(table, childrenOf(shape), seen));
  }
}

/** The containers, not seen before, that the shapes are or have as their arms and parts. */
function containersAt(table: Table, shapes: ShapeId[], seen: Set<ShapeId>): ShapeId[] {
  const found: ShapeId[] = [];
  const queue = [...shapes];
  for (const id of queue) {
    if (seen.has(id)) continue;
    seen.add(id);
    if (table.containers.has(id)) found.push(id);
    else for (const child of childrenOf(shapeAt(table, id))) queue.push(child);
  }
  return found;
}
