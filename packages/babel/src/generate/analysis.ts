import {
  armsOf,
  childrenOf,
  entriesOf,
  itemAt,
  LARGE_TYPE,
  reachableFrom,
  refinementsOf,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";
import { componentsOf } from "./components.js";

export interface Analysis {
  /** The shapes that count as a level: those of recursive types, and those too large to check without a budget. */
  counted: Set<ShapeId>;
  /** The shapes that are or reach a counted one. */
  recursive: Set<ShapeId>;
  /** The shapes whose check takes a depth. */
  budgeted: Set<ShapeId>;
  /** The collections that lie within another or within a counted shape, and so may be checked many times over. */
  nested: Set<ShapeId>;
  /** The shapes that reach a counted or nested one, where a generated check of a whole value may have to give up. */
  unbounded: Set<ShapeId>;
  /** The shapes that reach a refinement, and those that reach a `Rule`, whose test is the program's own code. */
  refined: Set<ShapeId>;
  ruled: Set<ShapeId>;
}

/** The number of reads above which a type that is not recursive is treated as if it were. */
const LARGE = 2000;

/** What checking one value of a counted shape is charged. It must not be more than the parts that the value has. */
export function leastPartsOf(shape: Shape): number {
  return Math.max(1, shape.kind === "object" ? shape.members.filter(({ optional }) => !optional).length : 0);
}

export function analyse(shapes: Shape[]): Analysis {
  const edges = shapes.map((shape) => (shape.kind === "function" ? [] : childrenOf(shape)));
  const counted = new Set<ShapeId>();
  const costs = shapes.map(() => 1);
  for (const component of componentsOf(edges)) {
    const within = new Set(component);
    const isCyclic = component.length > 1 || itemAt(edges, itemAt(component, 0)).includes(itemAt(component, 0));
    for (const id of component) {
      const { kind } = itemAt(shapes, id);
      const children = itemAt(edges, id).map((child) => itemAt(costs, child));
      const cost =
        kind === "union" ? children.reduce((a, b) => Math.max(a, b), 1) : children.reduce((a, b) => a + b, 1);
      if (kind !== "object" && kind !== "list" && kind !== "builtin") costs[id] = cost;
      // A list of a tree's children is not a level of its own.
      else if (isCyclic ? kind === "object" || holdsNonObjects(shapes, itemAt(edges, id), within) : cost > LARGE)
        counted.add(id);
      else costs[id] = cost;
    }
  }

  const reaching = reachingOf(edges);
  const recursive = reaching(counted);
  // A large object that holds recursive values, such as a compiler's state, counts as a level too. Otherwise each of
  // those values would start a budget anew.
  const wrappers = [...recursive].filter((id) => isLargeWrapper(shapes, id, counted));
  for (const id of wrappers) counted.add(id);
  const collections = [...shapes.keys()].filter((id) => {
    const shape = itemAt(shapes, id);
    return (
      entriesOf(shapes, shape).length > 0 ||
      refinementsOf(shape).some(({ name }) => name === "UniqueItems") ||
      (shape.kind === "object" && (shape.exact || shape.indexes.some((index) => "demands" in index)))
    );
  });
  const inner = reachableFrom(shapes, [
    ...counted,
    ...collections.flatMap((id) => entriesOf(shapes, itemAt(shapes, id))),
  ]);
  const nested = new Set(collections.filter((id) => inner.has(id)));
  const where = (test: (shape: Shape) => boolean) => [...shapes.keys()].filter((id) => test(itemAt(shapes, id)));
  return {
    refined: reaching(where((shape) => refinementsOf(shape).length > 0 || shape.kind === "not" || "exact" in shape)),
    ruled: reaching(where((shape) => refinementsOf(shape).some(({ name }) => name === "Rule"))),
    counted,
    recursive,
    nested,
    budgeted: reaching([...counted, ...collections]),
    unbounded: reaching([...counted, ...nested]),
  };
}

/** Gives a way to find the targets and all that leads to them. */
export function reachingOf(edges: ShapeId[][]): (targets: Iterable<ShapeId>) => Set<ShapeId> {
  const parents = edges.map((): ShapeId[] => []);
  edges.forEach((children, id) => children.forEach((child) => parents[child]?.push(id)));
  return (targets) => {
    const found = new Set(targets);
    for (const id of found) for (const parent of parents[id] ?? []) found.add(parent);
    return found;
  };
}

/** Whether the entries of a collection are levels of a recursive type, or collections of such. */
export function holdsLevels(shapes: Shape[], { counted }: Pick<Analysis, "counted">, id: ShapeId): boolean {
  const entries = itemAt(shapes, id).kind === "object" ? [] : entriesOf(shapes, itemAt(shapes, id));
  return entries
    .flatMap((entry) => armsOf(shapes, entry))
    .some((arm) => counted.has(arm) || holdsLevels(shapes, { counted }, arm));
}

/** At a site, a collection of a large recursive type is the value, and its entries are the direct children. */
export function isCollectionOfLevels(shapes: Shape[], { counted }: Analysis, id: ShapeId): boolean {
  const hasLevels = entriesOf(shapes, itemAt(shapes, id)).some((entry) =>
    armsOf(shapes, entry).some((arm) => counted.has(arm)),
  );
  return hasLevels && !counted.has(id) && hasMoreMembers(shapes, id, LARGE_TYPE);
}

function isLargeWrapper(shapes: Shape[], id: ShapeId, counted: Set<ShapeId>): boolean {
  if (itemAt(shapes, id).kind !== "object" || counted.has(id) || !hasMoreMembers(shapes, id, LARGE_TYPE)) return false;
  for (const inner of lookedInto(shapes, id))
    if (counted.has(inner) && hasMoreMembers(shapes, inner, LARGE_TYPE)) return true;
  return false;
}

/** Whether a type has more members than this at all its levels. */
export function hasMoreMembers(shapes: Shape[], root: ShapeId, limit: number): boolean {
  let members = 0;
  for (const id of lookedInto(shapes, root)) {
    const shape = itemAt(shapes, id);
    members += shape.kind === "object" ? shape.members.length : shape.kind === "literal" ? 0.5 : 0;
    if (members > limit) return true;
  }
  return false;
}

/** The shapes whose contents a guard usually looks at, which those of a function or an instance are not. */
function* lookedInto(shapes: Shape[], root: ShapeId): Generator<ShapeId> {
  const found = new Set([root]);
  for (const id of found) {
    const shape = itemAt(shapes, id);
    if (shape.kind === "function" || (shape.kind === "object" && shape.nominal)) continue;
    yield id;
    for (const child of childrenOf(shape)) found.add(child);
  }
}

function holdsNonObjects(shapes: Shape[], children: ShapeId[], within: Set<ShapeId>): boolean {
  return children
    .flatMap((child) => armsOf(shapes, child))
    .some((arm) => within.has(arm) && itemAt(shapes, arm).kind !== "object");
}
