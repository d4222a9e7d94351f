import { describeGap, diagnostic, reachableFrom, type ExplicitCall, type Gap, type GapCause } from "@typewarden/shape";
import type { Checker, Node, Type } from "../checker.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { openFrom } from "../lower/levels.js";
import { locationOf, textOf, withoutTypes } from "../syntax/nodes.js";
import type { Context } from "./context.js";
import { pathOfValue } from "./subject.js";

/** The gaps that would make a validator say yes without knowing. */
const blindSpots: GapCause[] = ["unresolved", "too-large", "depth", "generic", "symbol-key"];

export function findExplicitCall(
  call: Node,
  { span, callee, isIndirect }: ExplicitCall,
  { checker, tables, report }: Context,
): void {
  if (isIndirect && !isOurs(checker, call, callee)) return;
  const table = callee === "guard" ? tables.proxy : tables.validator;
  const at = locationOf(checker, call);
  const annotation = call.typeArguments?.[0] ?? annotationAround(checker, call, callee);
  const type = annotation ? checker.typeFromAnnotation(annotation) : inferredTypeOf(checker, call);
  if (!type) {
    table.diagnostics.push(diagnostic("error", at, "missing-type", callee));
    return;
  }
  table.cursor.node = call;
  const shape = shapeOfDeclaration(table, type, annotation);
  const expected = annotation ? textOf(checker, annotation) : table.shapes[shape]!.label;
  if (callee !== "guard") {
    openFrom(table, [{ shape, whole: true }]);
    const gaps = [...reachableFrom(table.shapes, [shape])].map((id) => table.shapes[id]!.gap);
    const blind = gaps.find((gap) => gap && blindSpots.includes(gap.cause));
    if (blind)
      table.diagnostics.push(
        diagnostic("error", at, "uncheckable-type", callee, expected, describeGap(blind), parameterIn(call, blind)),
      );
  }
  report({
    kind: callee === "guard" ? "write" : "assert",
    node: call,
    path: callee === "guard" ? pathOfValue(checker, call) : "value",
    expected,
    shape,
    whole: true,
    place: { at: "call", span, callee },
  });
}

/** The type parameter that a gap is about, if it is one of a function or class around the call. */
function parameterIn(call: Node, { cause, detail }: Gap): string {
  for (let at: Node | undefined = call; at && cause === "generic"; at = at.parent)
    if (at.typeParameters?.some(({ name }) => name?.text === detail)) return detail!;
  return "";
}

/** A module of the program's own may hand a validator on, or have a function of the same name. */
function isOurs(checker: Checker, call: Node, name: string): boolean {
  const callee = withoutTypes(checker, call.expression!);
  const symbol = checker.symbolAt(callee.name ?? callee);
  const [declaration] = symbol ? checker.declarationsOf(checker.resolveAlias(symbol)) : [];
  return (
    declaration?.name?.text === name && /explicit\/placeholders(\.d)?\.ts$/.test(checker.fileOf(declaration).fileName)
  );
}

/** JavaScript has no type arguments, so the type comes from the `@type` of the result. */
function annotationAround(checker: Checker, call: Node, callee: ExplicitCall["callee"]): Node | undefined {
  if (callee === "is") return undefined;
  const { parent } = call;
  const holder = parent.initializer === call ? checker.annotationOf(parent) : undefined;
  const annotation = checker.castOf(parent)?.annotation ?? holder;
  if (callee !== "schema" && callee !== "validate") return annotation;
  const name = annotation && textOf(checker, annotation).split("<")[0]!;
  return name && /\b(Schema|Validation)$/.test(name) ? annotation.typeArguments?.[0] : undefined;
}

function inferredTypeOf(checker: Checker, call: Node): Type | undefined {
  const signature = checker.resolvedSignatureOf(call);
  const [type] = signature ? checker.inferredTypeArgumentsOf(signature) : [];
  return type && !/^(any|unknown|unresolved)$/.test(checker.classify(type).is) ? type : undefined;
}
