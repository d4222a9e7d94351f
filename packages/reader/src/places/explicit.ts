import { diagnostic, type ExplicitCall } from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { declarationsBehind } from "../flow/declarations.js";
import { isOpen } from "../flow/types.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { objectionsTo } from "../lower/blind-spots.js";
import { labelOf } from "../lower/label.js";
import { readingAt } from "../lower/table.js";
import { withoutTypes } from "../syntax/expressions.js";
import { pathOfValue } from "../syntax/naming.js";
import { isKind, type Node } from "../syntax/node.js";
import { annotationOf, castOf, fileOf, startOf } from "../syntax/syntax.js";
import { locationOf, textOf } from "../syntax/text.js";
import { codeOf, initializerOf, nameTextOf, typeArgumentNodesOf } from "../syntax/tree.js";
import type { Context, Finding } from "./place.js";

/** A call of `is`, `parse` or another function that takes its type from the build. */
export function findExplicitCall(
  { span, callee, isIndirect }: ExplicitCall,
  { checker, file, tables }: Context,
): Finding[] {
  // `is<T>` may stand without a call, as in `list.filter(is<T>)`.
  const call = codeOf(file).find(
    (node): node is Node<"CallExpression" | "ExpressionWithTypeArguments"> =>
      isKind(node, ["CallExpression", "ExpressionWithTypeArguments"]) &&
      node.end === span[1] &&
      startOf(node) === span[0],
  );
  if (!call || (isIndirect && !callsExplicit(checker, call, callee))) return [];
  // The compiler then drops `null` from every type, so another program reads the validators.
  if (callee !== "guard" && !checker.strictNullChecks) return [];
  const table = readingAt(callee === "guard" ? tables.proxy : tables.validator, call);
  const at = locationOf(call);
  const annotation = call.typeArguments?.[0] ?? annotationAround(call, callee);
  const type = annotation ? checker.typeFromAnnotation(annotation) : inferredTypeOf(checker, call);
  if (!type) {
    table.diagnostics.push(diagnostic("error", at, "missing-type", callee));
    return [];
  }
  const shape = shapeOfDeclaration(table, type, annotation);
  const expected = annotation ? textOf(annotation) : labelOf(checker, type);
  if (callee !== "guard") table.diagnostics.push(...objectionsTo(table, shape, callee, expected));
  const site =
    callee === "guard"
      ? ({ kind: "write", path: pathOfValue(call) } as const)
      : ({ kind: "assert", path: "value" } as const);
  return [
    {
      ...site,
      role: "signature",
      node: call,
      expected,
      values: [],
      shape,
      isEntry: true,
      isWhole: true,
      placement: { at: "call", span, callee },
    },
  ];
}

/** A module of the program's own may hand a validator on, or have a function of the same name. */
export function callsExplicit(
  checker: Checker,
  call: Node<"CallExpression" | "ExpressionWithTypeArguments">,
  name: string,
): boolean {
  const [declaration] = declarationsBehind(checker, withoutTypes(call.expression));
  return (
    declaration !== undefined &&
    nameTextOf(declaration) === name &&
    /explicit\/placeholders(\.d)?\.ts$/.test(fileOf(declaration).fileName)
  );
}

/** JavaScript has no type arguments, so the type comes from the `@type` of the result. */
function annotationAround(call: Node, callee: ExplicitCall["callee"]): Node | undefined {
  if (callee === "is") return undefined;
  const { parent } = call;
  const annotation = castOf(parent)?.annotation ?? (initializerOf(parent) === call ? annotationOf(parent) : undefined);
  if (callee !== "schema" && callee !== "validate") return annotation;
  return annotation && /^[^<]*\b(Schema|Validation)</.test(textOf(annotation))
    ? typeArgumentNodesOf(annotation)[0]
    : undefined;
}

function inferredTypeOf(checker: Checker, call: Node): Type | undefined {
  const signature = checker.resolvedSignatureOf(call);
  const [type] = signature ? checker.inferredTypeArgumentsOf(signature) : [];
  return type && !isOpen(checker, type) ? type : undefined;
}
