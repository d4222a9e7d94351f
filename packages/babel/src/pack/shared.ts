// Where the host allows it, the large shapes of a module move into modules of their own, each named by a digest of its
// text. Whichever files use a type then import the same few modules, though no file knows of another.
import { digest } from "@typewarden/reader";
import {
  type CarriedShape,
  itemAt,
  type Link,
  mapCarried,
  pack,
  remembered,
  type ShapeId,
  type StoredShape,
} from "@typewarden/shape";
import { componentsOf } from "../generate/components.js";
import { withRuns } from "./runs.js";

/** Shapes that have less JSON than this in all cost less to repeat than to import. */
const SHARED_CHARACTERS = 4000;

export type ModuleFormat = "esm" | "cjs";

export interface Sharing {
  /** What stays in the module. */
  shapes: StoredShape[];
  /** The text of each module that it needs, directly or not, by its name. */
  modules: Record<string, string>;
}

interface Graph {
  shapes: CarriedShape[];
  edges: ShapeId[][];
  /** Each shape's JSON, without the ids of its children. */
  texts: string[];
  /** Where each shape that has moved now lies. */
  homes: Map<ShapeId, { name: string; id: ShapeId }>;
}

type Linker = (name: string) => Link;

/** The first `roots` shapes are those that sites name, and keep their ids. */
export function share(carried: CarriedShape[], roots: number, format: ModuleFormat, linkTo: Linker): Sharing {
  const graph = graphOf(withRuns(carried));
  const { shapes, edges, texts, homes } = graph;
  const bound = new Set<ShapeId>();
  const modules: Record<string, string> = {};

  // Each group of shapes that refer to each other comes after all that it refers to.
  for (const group of componentsOf(edges)) {
    if (group.some((id) => hasLink(itemAt(shapes, id)) || itemAt(edges, id).some((child) => bound.has(child)))) {
      for (const id of group) bound.add(id);
      continue;
    }
    const size = reachedFrom(group, graph).reduce((sum, id) => sum + (homes.has(id) ? 0 : itemAt(texts, id).length), 0);
    if (size < SHARED_CHARACTERS) continue;
    const contents = reachedFrom([firstOf(group, graph)], graph);
    const text = moduleOf(contents, graph, format);
    const name = `typewarden-shapes-${digest(text).slice(0, 20)}.js`;
    modules[name] = text;
    const members = new Set(group);
    contents.forEach((member, id) => members.has(member) && homes.set(member, { name, id }));
  }

  return { shapes: stored(reachedFrom([...Array(roots).keys()], graph), graph, linkTo), modules };
}

function graphOf(shapes: CarriedShape[]): Graph {
  const edges = shapes.map((): ShapeId[] => []);
  const texts = shapes.map((shape, id) =>
    JSON.stringify(mapCarried(shape, (child) => itemAt(edges, id).push(child) && 0)),
  );
  return { shapes, edges, texts, homes: new Map() };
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
 * The shape from which a group is listed, which must not depend on where a file entered the group. It is the one with the
 * longest text. A tie only costs some sharing.
 */
function firstOf(group: ShapeId[], { texts }: Graph): ShapeId {
  return group.reduce((best, id) => {
    const [text, other] = [itemAt(texts, id), itemAt(texts, best)];
    return text.length > other.length || (text.length === other.length && text < other) ? id : best;
  });
}

/** The shapes as a list of their own, in which one that has moved is a link. */
function stored(contents: ShapeId[], { shapes, homes }: Graph, linkTo: Linker): StoredShape[] {
  const ids: ShapeId[] = [];
  contents.forEach((id, index) => (ids[id] = index));
  return contents.map((id) => {
    const home = homes.get(id);
    if (home) return { kind: "shared", table: linkTo(home.name), id: home.id };
    return mapCarried(itemAt(shapes, id), (child) => itemAt(ids, child));
  });
}

/** Its imports are relative, since a build may leave every package out of its bundle. */
function moduleOf(contents: ShapeId[], graph: Graph, format: ModuleFormat): string {
  const links = new Map<string, Link>();
  const shapes = stored(contents, graph, (name) => remembered(links, name, () => links.size));
  const parts = [JSON.stringify(pack({ settings: { file: "" }, sites: [], shapes }))];
  const imports = Array.from(links, ([name, link]) => {
    parts.push(`link${link}`);
    return format === "esm"
      ? `import { types as link${link} } from "./${name}";`
      : `var link${link} = require("./${name}").types;`;
  });
  const exporting = format === "esm" ? "export" : "exports.types =";
  return [...imports, `${exporting} function types() { return [${parts.join(", ")}]; }`].join("\n");
}
