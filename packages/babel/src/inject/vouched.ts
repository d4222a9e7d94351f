import type * as t from "@babel/types";
import { armsOf, type ShapeId, type Site } from "@typewarden/shape";
import { isFunction, someNode } from "../ast.js";
import type { Unit } from "./unit.js";

/**
 * Marks the uses of a parameter for which its guard on entry still vouches, so that `this.name = name` or `return name`
 * does not check it again. That takes a parameter which is never bound anew, and whose type either has no contents or
 * is used before anything that could change them has run.
 */
export function markVouched(unit: Unit, fn: t.Function, sites: Site[]): void {
  const checked = new Map(
    sites.flatMap((site) =>
      site.place.at === "parameter" && typeof site.place.source === "string"
        ? [[site.place.source, site] as const]
        : [],
    ),
  );
  if (checked.size === 0) return;
  const uses: t.Identifier[] = [];
  let untouchedUntil = Infinity;
  someNode(fn.body, unit.keys, (node) => {
    if (node.type === "Identifier") {
      if (checked.has(node.name)) uses.push(node);
      return "skip";
    }
    for (const bound of boundBy(node)) {
      someNode(bound, unit.keys, (part) =>
        part.type === "MemberExpression" ? "skip" : (part.type === "Identifier" && checked.delete(part.name), false),
      );
    }
    if (node.start! < untouchedUntil) untouchedUntil = Math.min(untouchedUntil, touchOf(node));
    return false;
  });
  for (const use of uses) {
    const site = checked.get(use.name);
    if (site && (use.start! < untouchedUntil || isImmutable(unit, site.shape)))
      unit.vouched.set(use, { shape: site.shape, whole: Boolean(site.whole) });
  }
}

function boundBy(node: t.Node): t.Node[] {
  if (isFunction(node)) return [...node.params, ...("id" in node && node.id ? [node.id] : [])];
  if (node.type === "UpdateExpression") return [node.argument];
  if (node.type === "CatchClause") return node.param ? [node.param] : [];
  if (node.type === "AssignmentExpression" || node.type === "ForOfStatement" || node.type === "ForInStatement")
    return [node.left];
  return "id" in node && node.id ? [node.id] : [];
}

/** The offset from which a node may have changed an object. Code in a loop or a closure may run at any later time. */
function touchOf(node: t.Node): number {
  if (isFunction(node) || /^(For|While|DoWhile|Class|JSX)/.test(node.type)) return node.start!;
  if (node.type === "AssignmentExpression") {
    const isOwnField = node.left.type === "MemberExpression" && node.left.object.type === "ThisExpression";
    return isOwnField || node.left.type === "Identifier" ? Infinity : node.end!;
  }
  const changes =
    /(Call|New|Await|Yield|Update|TaggedTemplate)Expression$/.test(node.type) ||
    (node.type === "UnaryExpression" && node.operator === "delete");
  // Within a call's own arguments, an earlier call has its own, earlier end.
  return changes ? node.end! : Infinity;
}

function isImmutable({ shapes }: Unit, id: ShapeId): boolean {
  return armsOf(shapes, id).every((arm) =>
    /^(primitive|literal|bigint|flags|template|function)$/.test(shapes[arm]!.kind),
  );
}
