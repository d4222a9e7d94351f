import { armsOf, type Shape, type ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { excusedShape } from "../excuses/index.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { plainObject } from "../lower/object.js";
import { add, type Table } from "../lower/table.js";
import { isAssignedTo } from "../syntax/assignment.js";
import { claimsNothing } from "../syntax/casts.js";
import { isKind, spanOf, textOf, withoutTypes, withWrappers } from "../syntax/nodes.js";
import { nowhere, type Finder, type Search } from "./context.js";
import { isParsed } from "./parsed.js";
import { pathOfValue } from "./subject.js";

export const castFinder: Finder = {
  kinds: ["AsExpression", "TypeAssertionExpression", "ParenthesizedExpression"],
  *find(node, { checker, table, report }): Search {
    const cast = checker.castOf(node);
    if (!cast) return;
    const { operand, annotation } = cast;
    const expected = textOf(checker, annotation);
    if (claimsNothing(expected)) return;
    yield { typesFrom: [annotation], namesIn: [annotation], kindsAt: unlessEvident(checker, operand) };
    // Reading unknowns from any object is sound, and this is the usual way to say so.
    const isBag = /^Record<(string|PropertyKey), unknown>$/.test(expected);
    const shape = isBag
      ? add(table, plainObject("object", expected))
      : shapeOfDeclaration(table, checker.typeFromAnnotation(annotation), annotation);
    if (!isUnvouched(table, operand, shape)) return;
    const isUnplaceable = isReference(checker, node);
    report({
      kind: "cast",
      node: annotation,
      path: pathOfValue(checker, node),
      expected,
      shape: isUnplaceable ? shape : excusedShape(table, node, shape),
      whole: isParsed(checker, operand),
      place: isUnplaceable ? nowhere : { at: "expression", span: spanOf(checker, operand) },
      gaps: isUnplaceable ? [{ cause: "reference" }] : [],
    });
  },
};

/** Whether a cast claims what the compiler could not even compare with its operand. Such a cast is always a site. */
export function isUnvouched({ checker, shapes }: Table, operand: Node, shape: ShapeId): boolean {
  return isRefined(shapes, shape) || isUntyped(checker, operand);
}

const evidentlyTyped =
  /Literal(Expression)?$|^(ArrowFunction|FunctionExpression|TemplateExpression|(True|False|Null)Keyword)$/;

/** The expression, if it takes the checker to tell whether it has a type. */
export function unlessEvident(checker: Checker, expression: Node): Node[] {
  return evidentlyTyped.test(checker.kindOf(expression)) || expression.text === "undefined" ? [] : [expression];
}

/** Whether an expression is `any` or `unknown`, so that the compiler has not vouched for it. */
export function isUntyped(checker: Checker, expression: Node): boolean {
  return unlessEvident(checker, expression).some((node) =>
    /^(any|unknown|unresolved)$/.test(checker.classifySimple(checker.coarseTypeAt(node))?.is ?? ""),
  );
}

/** A refinement is assignable from its plain type, so a cast to one is a claim that the compiler has not checked. */
function isRefined(shapes: Shape[], id: ShapeId): boolean {
  return armsOf(shapes, id).some((arm) => {
    const shape = shapes[arm]!;
    return (
      shape.kind === "refined" ||
      shape.kind === "not" ||
      (shape.kind === "intersection" && shape.parts.some((part) => isRefined(shapes, part)))
    );
  });
}

/** Wrapping these would lose a `this`, or leave nothing to assign to. */
export function isReference(checker: Checker, expression: Node): boolean {
  const [outer, inner] = [withWrappers(checker, expression), withoutTypes(checker, expression)];
  const { parent } = outer;
  const isMember = isKind(checker, inner, "PropertyAccessExpression", "ElementAccessExpression");
  switch (checker.kindOf(parent)) {
    case "CallExpression":
      return parent.expression === outer && (isMember || inner.text === "eval");
    case "TaggedTemplateExpression":
      return isMember;
    case "DeleteExpression":
    case "TypeOfExpression":
      return true;
    default:
      return isAssignedTo(checker, outer);
  }
}
