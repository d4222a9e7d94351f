// Where a bundler allows it, the large shapes of a module move into modules of their own, each named by a digest of its
// text. Whichever files use a type then import the same few modules, though no file knows of another.
import { digest } from "@typewarden/reader";
import {
  type CarriedShape,
  itemAt,
  type Link,
  mapCarried,
  pack,
  type ShapeId,
  type StoredShape,
} from "@typewarden/shape";
import { componentsOf } from "../generate/components.js";

/** Shapes that have less JSON than this in all cost less to repeat than to import. */
const SHARED_CHARACTERS = 2000;

export interface Sharing {
  /** What stays in the module. */
  shapes: StoredShape[];
  /** The text of each module that it needs, directly or not, by its specifier. */
  modules: Record<string, string>;
}

interface Graph {
  shapes: CarriedShape[];
  edges: ShapeId[][];
  /** Where each shape that has moved now lies. */
  homes: Map<ShapeId, { specifier: string; id: ShapeId }>;
}

type Linker = (specifier: string) => Link;

/** The first `roots` shapes are those that sites name, and keep their ids. */
export function share(shapes: CarriedShape[], roots: number, linkTo: Linker): Sharing {
  const graph: Graph = { shapes, edges: shapes.map(childrenOf), homes: new Map() };
  const { edges, homes } = graph;
  const sizes = shapes.map((shape) => JSON.stringify(mapCarried(shape, () => 0)).length);
  const marks: string[] = [];
  const bound = new Set<ShapeId>();
  const modules: Record<string, string> = {};

  // Each group of shapes that refer to each other comes after all that it refers to.
  for (const group of componentsOf(edges)) {
    if (group.some((id) => hasLink(itemAt(shapes, id)) || itemAt(edges, id).some((child) => bound.has(child)))) {
      for (const id of group) bound.add(id);
      continue;
    }
    const members = inSettledOrder(group, shapes, marks);
    const contents = reachedFrom(members, graph);
    const isOwn = (id: ShapeId) => !homes.has(id);
    if (contents.filter(isOwn).reduce((sum, id) => sum + itemAt(sizes, id), 0) < SHARED_CHARACTERS) continue;
    const text = moduleOf(contents, graph);
    // It is relative, since a build may leave every package out of its bundle.
    const specifier = `./typewarden-shapes-${digest(text).slice(0, 20)}.js`;
    modules[specifier] = text;
    members.forEach((member, id) => homes.set(member, { specifier, id }));
  }

  return { shapes: stored(reachedFrom([...Array(roots).keys()], graph), graph, linkTo), modules };
}

function childrenOf(shape: CarriedShape): ShapeId[] {
  const children: ShapeId[] = [];
  mapCarried(shape, (id) => children.push(id));
  return children;
}

/** Such a shape calls a function of its module, and so stays there, with all that leads to it. */
function hasLink(shape: CarriedShape): boolean {
  if (shape.kind === "object") return shape.members.some(({ constant }) => constant !== undefined);
  return shape.kind === "refined" || (shape.kind === "template" && shape.tests !== undefined);
}

/** The shapes and what they refer to, as far as the first that have moved. */
function reachedFrom(starts: ShapeId[], { edges, homes }: Graph): ShapeId[] {
  const found = new Set(starts);
  for (const id of found) if (!homes.has(id)) for (const child of itemAt(edges, id)) found.add(child);
  return [...found];
}

/**
 * A group in an order that does not depend on where a file entered it. Each shape is marked with a digest of itself and
 * of its children's marks, until no more can be told apart. A tie only costs some sharing.
 */
function inSettledOrder(group: ShapeId[], shapes: CarriedShape[], marks: string[]): ShapeId[] {
  const markOf = (id: ShapeId) => {
    const shape = itemAt(shapes, id);
    return digest(JSON.stringify([mapCarried(shape, () => 0), childrenOf(shape).map((child) => marks[child])]));
  };
  for (let distinct = 0, before = -1; distinct > before && distinct < group.length;) {
    const next = group.map(markOf);
    group.forEach((id, index) => (marks[id] = itemAt(next, index)));
    [before, distinct] = [distinct, new Set(next).size];
  }
  return group.toSorted((a, b) => (itemAt(marks, a) < itemAt(marks, b) ? -1 : 1));
}

/** The shapes as a list of their own, in which one that has moved is a link. */
function stored(contents: ShapeId[], { shapes, homes }: Graph, linkTo: Linker): StoredShape[] {
  const ids: ShapeId[] = [];
  contents.forEach((id, index) => (ids[id] = index));
  return contents.map((id) => {
    const home = homes.get(id);
    if (home) return { kind: "shared", table: linkTo(home.specifier), id: home.id };
    return mapCarried(itemAt(shapes, id), (child) => itemAt(ids, child));
  });
}

function moduleOf(contents: ShapeId[], graph: Graph): string {
  const imports = [...new Set(contents.flatMap((id) => graph.homes.get(id)?.specifier ?? []))];
  const shapes = stored(contents, graph, (specifier) => imports.indexOf(specifier));
  const packed = JSON.stringify(pack({ settings: { file: "" }, sites: [], shapes }));
  return [
    ...imports.map((specifier, link) => `import link${link} from "${specifier}";`),
    `export default function types() { return [${[packed, ...imports.map((_, link) => `link${link}`)].join(", ")}]; }`,
  ].join("\n");
}
