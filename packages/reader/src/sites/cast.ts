import { armsOf, type GapCause, type Shape, type ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { plainObject } from "../lower/object.js";
import { add } from "../lower/table.js";
import { isAssignedTo } from "../syntax/assignment.js";
import { isKind, spanOf, textOf, withoutTypes, withWrappers } from "../syntax/nodes.js";
import { nowhere, type Finder } from "./context.js";
import { isParsed } from "./parsed.js";
import { isProbe } from "./probe.js";
import { pathOfValue } from "./subject.js";

export const castFinder: Finder = {
  kinds: ["AsExpression", "TypeAssertionExpression", "ParenthesizedExpression"],
  find(node, { checker, table, report }) {
    const cast = checker.castOf(node);
    if (!cast) return;
    const { operand, annotation } = cast;
    const expected = textOf(checker, annotation);
    if (claimsNothing(expected)) return;
    // Reading unknowns from any object is sound, and this is the usual way to say so.
    const isBag = /^Record<(string|PropertyKey), unknown>$/.test(expected);
    const shape = isBag
      ? add(table, plainObject("object", expected))
      : shapeOfDeclaration(table, checker.typeFromAnnotation(annotation), annotation);
    if (!isRefined(table.shapes, shape) && !isUntyped(checker, operand)) return;
    const whole = isParsed(checker, operand);
    const cause = reasonToPass(checker, node, operand, whole);
    report({
      kind: "cast",
      node: annotation,
      path: pathOfValue(checker, node),
      expected,
      shape,
      whole,
      place: cause ? nowhere : { at: "expression", span: spanOf(checker, operand) },
      gaps: cause ? [{ cause }] : [],
    });
  },
};

export function claimsNothing(annotation: string): boolean {
  return /^(const|any|unknown|never|\*|\?)$/.test(annotation);
}

const evidentlyTyped =
  /Literal(Expression)?$|^(ArrowFunction|FunctionExpression|TemplateExpression|(True|False|Null)Keyword)$/;

export function isEvidentlyTyped(checker: Checker, expression: Node): boolean {
  return evidentlyTyped.test(checker.kindOf(expression)) || expression.text === "undefined";
}

/** Whether an expression is `any` or `unknown`, so that the compiler has not vouched for it. */
export function isUntyped(checker: Checker, expression: Node): boolean {
  if (isEvidentlyTyped(checker, expression)) return false;
  return /^(any|unknown|unresolved)$/.test(checker.classifySimple(checker.typeAt(expression))?.is ?? "");
}

/** The assertion that an expression consists of, looking through parentheses and `!`. */
export function assertionOf(checker: Checker, expression: Node): ReturnType<Checker["castOf"]> {
  const cast = checker.castOf(expression);
  if (cast || !isKind(checker, expression, "ParenthesizedExpression", "NonNullExpression")) return cast;
  return assertionOf(checker, expression.expression!);
}

/** `Object.create(…)` is typed `any`, and is filled in afterwards. */
export function isEmptyCreation(checker: Checker, node: Node): boolean {
  return (
    isKind(checker, node, "CallExpression") &&
    node.expression!.name?.text === "create" &&
    node.expression!.expression?.text === "Object"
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

function reasonToPass(checker: Checker, node: Node, operand: Node, parsed: boolean): GapCause | undefined {
  const outer = withWrappers(checker, node);
  if (assertionOf(checker, operand) || isEmptyCreation(checker, operand)) return "deliberate";
  if (isReference(checker, outer, withoutTypes(checker, operand))) return "reference";
  return !parsed && isProbe(checker, outer) ? "probe" : undefined;
}

/** Wrapping these would lose a `this`, or leave nothing to assign to. */
function isReference(checker: Checker, outer: Node, inner: Node): boolean {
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
