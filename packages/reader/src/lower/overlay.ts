import {
  describeRefinement,
  isAmong,
  itemAt,
  reachableFrom,
  refinementsOf,
  refinementsOfTag,
  shapeAt,
  type Gap,
  type Member,
  type ShapeId,
} from "@typewarden/shape";
import { once } from "../memoize.js";
import type { Node } from "../syntax/node.js";
import { annotationOf, isOwn, isInStandardLibrary } from "../syntax/syntax.js";
import type { Tag } from "../syntax/tags.js";
import { textOf } from "../syntax/text.js";
import { childrenOf, membersOf, nameTextOf, typeArgumentNodesOf, typeParametersOf } from "../syntax/tree.js";
import { listOf } from "./list.js";
import { plainObject } from "./object.js";
import { isAlias, referenceAt, referencesIn } from "./references.js";
import { refineByTags, refinementTagsOf } from "./refinement-tags.js";
import { add, anything, intersection, orNullish, union, type Table } from "./table.js";
import { shapeOfType } from "./type.js";

/** The type arguments in force, as whole shapes, and the declarations being expanded. */
interface Scope {
  bindings: Map<Node, { shape: () => ShapeId; refined: boolean }>;
  path: Node[];
}

/**
 * To the checker, `type Age = number` is `number` whatever tags it has. This follows the annotation's syntax instead,
 * and gives a shape with the refinements of such aliases in their places. It is checked beside the type's own shape.
 */
export function overlayOf(
  table: Table,
  node: Node,
  scope: Scope = { bindings: new Map(), path: [] },
): ShapeId | undefined {
  const children = childrenOf(node);
  const overlays = (nodes: Node[]) => nodes.map((child) => overlayOf(table, child, scope));
  const label = textOf(node);
  switch (node.is) {
    case "ParenthesizedType":
    case "TypeOperator":
    case "OptionalType":
    case "NamedTupleMember":
    case "JSDocNullableType":
    case "JSDocNonNullableType":
    case "JSDocOptionalType":
      return label.startsWith("keyof") || label.startsWith("...")
        ? undefined
        : overlayOf(table, itemAt(children, -1), scope);
    case "ArrayType":
    case "JSDocVariadicType": {
      const [element] = overlays(children);
      return element === undefined ? undefined : add(table, listOf(lenient(table, element), label));
    }
    case "TupleType": {
      const head = overlays(children);
      if (label.includes("...") || head.every((id) => id === undefined)) return undefined;
      return add(table, { ...listOf(anything(table), label), head: head.map((id) => lenient(table, id)) });
    }
    case "UnionType":
      if (overlays(children).every((id) => id === undefined)) return undefined;
      return union(
        table,
        children.map((arm) => wholeShapeOf(table, arm, scope)),
        label,
      );
    case "IntersectionType": {
      const parts = overlays(children).filter((id) => id !== undefined);
      return parts.length > 0 ? intersection(table, parts, label) : undefined;
    }
    case "IndexedAccessType":
      return overlayOfAccess(table, node, children, scope);
    case "TypeLiteral":
      return overlayOfMembers(table, node, scope, label);
    default:
      return overlayOfReference(table, node, scope, label);
  }
}

/** An alias whose tags the overlay could not follow, as through a conditional type or into the keys of a record. */
export function lostTagIn({ checker, shapes }: Table, annotation: Node, overlay: ShapeId | undefined): Gap | undefined {
  const reached = [...reachableFrom(shapes, overlay === undefined ? [] : [overlay])].flatMap((id) => shapes[id] ?? []);
  if (reached.some(({ gap }) => gap?.cause === "unknown-tag")) return undefined;
  const applied = new Set(reached.flatMap(refinementsOf).map(describeRefinement));
  const isLost = (tag: Tag) => {
    const meant = refinementsOfTag(tag);
    // A format may be on a Date, where it asks for nothing.
    const isOfDate = tag.name === "format" && reached.some((shape) => shape.kind === "builtin");
    return !meant || (meant.length > 0 && !isOfDate && !meant.some((each) => applied.has(describeRefinement(each))));
  };
  const lost = referencesIn(checker, annotation).find(
    ({ declaration }) => declaration && isAlias(declaration) && refinementTagsOf(declaration).some(isLost),
  );
  return lost && { cause: "hidden-tag", detail: textOf(lost.node) };
}

/** `Line["count"]` has the tags of that member, and those of the aliases in its annotation. */
function overlayOfAccess(table: Table, node: Node, operands: Node[], scope: Scope): ShapeId | undefined {
  const { checker } = table;
  const key = checker.classify(checker.typeFromAnnotation(itemAt(operands, 1)));
  const members = key.is === "literal" ? checker.propertiesOf(checker.typeFromAnnotation(itemAt(operands, 0))) : [];
  const member = members.find(({ name }) => key.is === "literal" && name === String(key.value));
  const [declaration] = member ? checker.declarationsOf(member) : [];
  const annotation = declaration && !scope.path.includes(declaration) && annotationOf(declaration);
  if (!annotation || !isOwn(declaration)) return undefined;
  const within = overlayOf(table, annotation, { bindings: new Map(), path: [...scope.path, declaration] });
  if (refinementTagsOf(declaration).length === 0) return within;
  const own = refineByTags(table, shapeOfType(table, checker.typeFromAnnotation(node)), declaration);
  return intersection(table, [own, lenient(table, within)], shapeAt(table, own).label);
}

/** Whether null and undefined are allowed is for the type's own shape to say. */
function lenient(table: Table, id: ShapeId | undefined): ShapeId {
  return id === undefined ? anything(table) : orNullish(table, id);
}

function wholeShapeOf(table: Table, node: Node, scope: Scope): ShapeId {
  const declaration = referenceAt(table.checker, node)?.declaration;
  const bound = declaration && scope.bindings.get(declaration);
  if (bound) return bound.shape();
  const own = shapeOfType(table, table.checker.typeFromAnnotation(node));
  return intersection(table, [own, lenient(table, overlayOf(table, node, scope))], shapeAt(table, own).label);
}

function overlayOfReference(table: Table, node: Node, scope: Scope, label: string): ShapeId | undefined {
  const { checker } = table;
  const declaration = referenceAt(checker, node)?.declaration;
  if (!declaration || scope.path.includes(declaration)) return undefined;
  const bound = scope.bindings.get(declaration);
  if (bound) return bound.refined ? bound.shape() : undefined;
  const typeArguments = typeArgumentNodesOf(node);
  const overlays = typeArguments.map((argument) => overlayOf(table, argument, scope));
  if (isInStandardLibrary(declaration)) {
    if (overlays.every((id) => id === undefined)) return undefined;
    return overlayOfPlatformType(
      table,
      nameTextOf(declaration) ?? "",
      overlays.map((id) => lenient(table, id)),
      label,
    );
  }

  const bindings: Scope["bindings"] = new Map();
  typeParametersOf(declaration)
    .slice(0, typeArguments.length)
    .forEach((parameter, i) => {
      bindings.set(parameter, {
        shape: once(() => wholeShapeOf(table, itemAt(typeArguments, i), scope)),
        refined: overlays[i] !== undefined,
      });
    });
  const inner = { bindings, path: [...scope.path, declaration] };
  if (!isAlias(declaration)) return overlayOfMembers(table, declaration, inner, label);
  const target = annotationOf(declaration);
  if (!target) return undefined;
  if (refinementTagsOf(declaration).length === 0) return overlayOf(table, target, inner);
  return refineByTags(table, wholeShapeOf(table, target, inner), declaration);
}

function overlayOfPlatformType(table: Table, name: string, contents: ShapeId[], label: string): ShapeId | undefined {
  const kind = name.replace(/^Readonly(?=.)/, "");
  if (kind === "Array") return add(table, listOf(itemAt(contents, 0), label));
  if (kind === "Map" || kind === "Set")
    return add(table, { kind: "builtin", name: kind, members: ["has"], contents, label });
  if (kind === "Record") {
    return add(table, {
      ...plainObject("object", label),
      indexes: [{ key: anything(table), value: itemAt(contents, 1) }],
    });
  }
  return isAmong(name, "Readonly", "Partial", "Required", "NonNullable") ? contents[0] : undefined;
}

/** A member's own annotation is read with the member, so only what comes in by a type argument is added here. */
function overlayOfMembers(table: Table, owner: Node, scope: Scope, label: string): ShapeId | undefined {
  const hasIndex = membersOf(owner).some((member) => member.is === "IndexSignature");
  if (!hasIndex && ![...scope.bindings.values()].some(({ refined }) => refined)) return undefined;
  const shape = plainObject("object", label);
  for (const member of membersOf(owner)) {
    const isIndex = member.is === "IndexSignature" && textOf(member).includes(": string]");
    const annotation = isIndex ? member.type : member.is === "PropertySignature" && annotationOf(member);
    const overlay = annotation ? overlayOf(table, annotation, scope) : undefined;
    if (overlay === undefined) continue;
    const key = nameTextOf(member);
    if (isIndex) shape.indexes.push({ key: anything(table), value: lenient(table, overlay) });
    else if (key !== undefined)
      shape.members.push({ key, shape: lenient(table, overlay), optional: true } satisfies Member);
  }
  return shape.members.length + shape.indexes.length > 0 ? add(table, shape) : undefined;
}
