import { describeGap, diagnostic, reachableFrom, type ExplicitCall, type Gap, type GapCause } from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { declarationsBehind } from "../flow/declarations.js";
import { isOpen } from "../flow/types.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { labelOf } from "../lower/label.js";
import { openFrom } from "../lower/levels.js";
import { readingAt } from "../lower/table.js";
import { withoutTypes } from "../syntax/expressions.js";
import { pathOfValue } from "../syntax/naming.js";
import { isKind, type Node } from "../syntax/node.js";
import { annotationOf, castOf, fileOf, startOf } from "../syntax/syntax.js";
import { locationOf, textOf } from "../syntax/text.js";
import {
  ancestorsOf,
  codeOf,
  initializerOf,
  nameTextOf,
  typeArgumentNodesOf,
  typeParametersOf,
} from "../syntax/tree.js";
import type { Context, Finding } from "./place.js";

/** The gaps that would make a validator say yes without knowing. */
const blindSpots: GapCause[] = ["unresolved", "too-large", "depth", "generic", "symbol-key"];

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
  if (callee !== "guard") {
    openFrom(table, { shape, whole: true });
    const gaps = [...reachableFrom(table.shapes, [shape])].map((id) => table.shapes[id]?.gap);
    const blind = gaps.find((gap) => gap && blindSpots.includes(gap.cause));
    if (blind)
      table.diagnostics.push(
        diagnostic("error", at, "uncheckable-type", callee, expected, describeGap(blind), parameterIn(call, blind)),
      );
  }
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

/** The type parameter that a gap is about, if it is one of a function or class around the call. */
function parameterIn(call: Node, { cause, detail }: Gap): string {
  const names = ancestorsOf(call)
    .flatMap(typeParametersOf)
    .map(({ name }) => name.text);
  return (cause === "generic" && names.find((name) => name === detail)) || "";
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
