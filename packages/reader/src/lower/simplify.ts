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
  const named = new Set([
    ...sites.flatMap(namedBySite),
    ...[...used].flatMap((id) => namedBy(shapes, itemAt(shapes, id))),
  ]);
  return shapes.map((shape, id) => {
    if (
      !used.has(id) ||
      kept.has(id) ||
      !isAmong(shape.kind, "object", "list", "builtin", "union", "intersection", "refined")
    )
      return shape;
    const label = named.has(id) ? shape.label : "";
    return shape.kind === "union" ? { ...shape, label, arms: uncovered(shapes, shape.arms) } : { ...shape, label };
  });
}

function namedBySite({ place }: Site): ShapeId[] {
  if (place.at !== "overloads") return [];
  return place.signatures.flatMap(({ parameters, result, settled = result }) => [parameters, result, settled]);
}

/** The children whose label is what a message calls them. */
function namedBy(shapes: Shape[], shape: Shape): ShapeId[] {
  // The labels of a discriminant's shapes are joined to say what it may be.
  const isTag = (id: ShapeId) =>
    armsOf(shapes, id).every((arm) => isAmong(itemAt(shapes, arm).kind, "literal", "primitive"));
  switch (shape.kind) {
    case "object":
      return [
        ...shape.members.flatMap(({ shape: id, label }) => (label === undefined || isTag(id) ? id : [])),
        ...shape.indexes.flatMap(({ key, value }) => [key, value]),
      ];
    case "list":
    case "builtin":
      return childrenOf(shape);
    default:
      return [];
  }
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
