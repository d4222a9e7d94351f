import {
  armsOf,
  childrenOf,
  isAmong,
  itemAt,
  reachableFrom,
  type Shape,
  type ShapeId,
  type Site,
} from "@typewarden/shape";

/**
 * Takes from shapes what neither a check nor a message will use, so that more of them can be merged and a module carries
 * less: arms that another arm covers, and the labels that a site or a member says better.
 */
export function simplify(shapes: Shape[], sites: Site[], roots: ShapeId[]): Shape[] {
  // `guard<T>()` names any shape that a write meets.
  const watched = sites
    .filter(({ place }) => place.at === "call" && place.callee === "guard")
    .map(({ shape }) => shape);
  const kept = reachableFrom(shapes, watched);
  const used = reachableFrom(shapes, roots);
  const named = new Set(sites.flatMap(namedBySite));
  for (const id of used) for (const child of namedBy(shapes, itemAt(shapes, id))) named.add(child);
  return shapes.map((shape, id) => {
    if (
      !used.has(id) ||
      kept.has(id) ||
      !isAmong(shape.kind, "object", "list", "builtin", "union", "intersection", "refined", "template")
    )
      return shape;
    const label = named.has(id) || isPlainLabel(shape.label) ? shape.label : "";
    return shape.kind === "union" ? { ...shape, label, arms: uncovered(shapes, shape.arms) } : { ...shape, label };
  });
}

/**
 * Such a label costs little and keeps no two shapes apart. It stays in every file, so that they can share the shape, whichever
 * of them has a use for it.
 */
function isPlainLabel(label: string): boolean {
  return /^[^<`]{0,40}$/.test(label);
}

function namedBySite({ place }: Site): ShapeId[] {
  if (place.at !== "overloads") return [];
  return place.signatures.flatMap(({ parameters, result, settled = result }) => [parameters, result, settled]);
}

/** The children whose label is what a message calls them. */
function namedBy(shapes: Shape[], shape: Shape): ShapeId[] {
  switch (shape.kind) {
    case "union":
      return tagsAmong(shapes, shape.arms);
    case "object":
      return [
        ...shape.members.filter(({ label }) => label === undefined).map((member) => member.shape),
        ...shape.indexes.flatMap(({ key, value }) => [key, value]),
      ];
    case "list":
    case "builtin":
      return childrenOf(shape);
    default:
      return [];
  }
}

/** The shapes of the members that may tell some arms apart. Their labels are joined to say what such a member may be. */
function tagsAmong(shapes: Shape[], arms: ShapeId[]): ShapeId[] {
  const objects = arms.map((arm) => itemAt(shapes, arm)).filter((shape) => shape.kind === "object");
  const isConstant = (id: ShapeId) => isAmong(itemAt(shapes, id).kind, "literal", "primitive");
  const tags: ShapeId[] = [];
  for (const { members } of objects.length > 1 ? objects : []) {
    for (const { shape } of members) if (armsOf(shapes, shape).every(isConstant)) tags.push(shape);
  }
  return tags;
}

/** Beside `{}`, only the arms for null and undefined say anything. */
function uncovered(shapes: Shape[], arms: ShapeId[]): ShapeId[] {
  const widest = arms.find((arm) => {
    const shape = itemAt(shapes, arm);
    return (
      shape.kind === "object" &&
      shape.carrier === "value" &&
      shape.members.length + shape.indexes.length === 0 &&
      !shape.exact
    );
  });
  const isCovered = (arm: ShapeId) => isAmong(itemAt(shapes, arm).kind, "object", "list", "builtin", "function");
  return widest === undefined ? arms : arms.filter((arm) => arm === widest || !isCovered(arm));
}
