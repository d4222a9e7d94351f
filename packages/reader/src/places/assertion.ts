import type { Checker } from "../checker.js";
import { originOf } from "../flow/origin.js";
import { isPending } from "../flow/types.js";
import { isUntyped, piecesOf } from "../flow/untyped.js";
import { useOf } from "../flow/use.js";
import { labelOf } from "../lower/label.js";
import { plainObject } from "../lower/object.js";
import { add, type Table } from "../lower/table.js";
import { castsOf, claimsNothing, withWrappers, wrapperKinds } from "../syntax/expressions.js";
import { pathOfValue } from "../syntax/naming.js";
import type { Node } from "../syntax/node.js";
import { castOf } from "../syntax/syntax.js";
import { textOf } from "../syntax/text.js";
import { around, unguarded, writtenType, type Finder } from "./place.js";

/** A cast or a `!`. */
export const findAssertion: Finder<Exclude<(typeof wrapperKinds)[number], "SatisfiesExpression">> = (
  node,
  { checker },
) => {
  const cast = castOf(node);
  if (cast ? claimsNothing(cast.annotation) : node.is !== "NonNullExpression" || !checker.strictNullChecks) return [];
  const path = pathOfValue(node);
  const placed = (value: Node) => (useOf(node).isReference ? unguarded("reference") : { placement: around(value) });
  if (!cast) {
    // Of several assertions on one value, a cast speaks for all.
    if (castsOf(withWrappers(node)).length > 0 || piecesOf(node).length === 0) return [];
    const lower = (table: Table) => add(table, plainObject("value", labelOf(checker, checker.typeAt(node))));
    const place = { role: "assertion", kind: "cast", node, path, values: [node], lower, ...placed(node) } as const;
    return isUntyped(checker, node.expression) ? [] : [{ ...place, type: checker.typeAt(node) }];
  }

  const { operand, annotation } = cast;
  const written = writtenType(checker, annotation);
  // The compiler makes `never` of a class that is intersected with its own private member, to reach that.
  if (annotation.is === "IntersectionType" && written.type && checker.classify(written.type).is === "never") return [];
  // Reading unknowns from any object is sound, and this is the usual way to say so.
  const isBag = /^Record<(string|PropertyKey), unknown>$/.test(textOf(annotation));
  const lower = isBag ? (table: Table) => add(table, plainObject("object", textOf(annotation))) : written.lower;
  const role = isUnvouched(checker, operand) ? "cast" : "assertion";
  return [{ ...written, role, kind: "cast", node: annotation, path, values: [node], lower, ...placed(operand) }];
};

/** Whether the compiler could not even compare an operand, or a part of it that came from elsewhere, with its cast. */
function isUnvouched(checker: Checker, operand: Node): boolean {
  if (isUntyped(checker, operand)) return true;
  const { untyped } = originOf(checker, operand);
  return untyped.some(({ node, path }) => {
    const origin = originOf(checker, node);
    return (
      !isPending(checker, checker.typeAt(node)) &&
      (origin.outside !== undefined || (!path && origin.steps("element").some((step) => step.node.is === "Parameter")))
    );
  });
}

/** `raw satisfies User`. */
export const findSatisfies: Finder<"SatisfiesExpression" | "ParenthesizedExpression" | "VariableDeclaration"> = (
  node,
  { checker },
) => {
  const { operand, annotation } = node.syntax.satisfiesOf(node) ?? {};
  if (!operand || !annotation || claimsNothing(annotation)) return [];
  if (originOf(checker, operand).kind !== "untyped" || useOf(operand).isReference) return [];
  const site = { kind: "cast", node: annotation, path: pathOfValue(operand), placement: around(operand) } as const;
  return [{ ...site, ...writtenType(checker, annotation), role: "cast", values: [operand] }];
};
