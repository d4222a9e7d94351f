// The shapes that several modules import are decoded, and made into checks, once. A check looks up the children of another
// by their ids, so these shapes get ids that mean the same in every module: the negative numbers.
import { itemAt, mapCarried, unpack, type ShapeId, type SharedShape } from "@typewarden/shape";
import { createCheck } from "./checker/build.js";
import type { Check, Shapes } from "./checker/check.js";

/** What a module of shapes exports. Its links are the others that it imports. */
interface SharedTable {
  (): [packed: string, ...links: unknown[]];
  checkOf?: (id: ShapeId) => Check;
}

/** For each negative id that is in use, the way to its check. */
const ways: (() => Check)[] = [];

export function sharedCheckOf(id: ShapeId): Check {
  return itemAt(ways, -1 - id)();
}

export function importedCheck({ table, id }: SharedShape, links: unknown[]): Check {
  const shared = itemAt(links, table) as SharedTable;
  return (shared.checkOf ??= open(shared))(id);
}

function open(table: SharedTable): (id: ShapeId) => Check {
  const [packed, ...links] = table();
  const { shape } = unpack(packed);
  const shapes: Shapes = {
    checkOf: sharedCheckOf,
    linked: (link) => itemAt(links, link) as () => unknown,
    isMinified: !table.name.includes("types"),
  };
  const checks: Check[] = [];
  const ids: ShapeId[] = [];
  const globalIdOf = (id: ShapeId) => (ids[id] ??= -ways.push(() => checkOf(id)));

  function checkOf(id: ShapeId): Check {
    const known = checks[id];
    if (known) return known;
    const stored = shape(id);
    const check =
      stored.kind === "shared" ? importedCheck(stored, links) : createCheck(mapCarried(stored, globalIdOf), shapes);
    return (checks[id] = check);
  }
  return checkOf;
}
