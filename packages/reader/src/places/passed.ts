// An untyped value on its way to a parameter that has a guard. That guard may be resting, or not look far enough, and only
// the code that gives the value knows that it is outside data.
import type { Checker } from "../checker.js";
import { declarationsBehind, functionsBehind } from "../flow/declarations.js";
import { originOf } from "../flow/origin.js";
import { piecesOf } from "../flow/untyped.js";
import { forwarders, isCallTo } from "../knowledge/language.js";
import { shapeOfParameter } from "../lower/signature.js";
import { exemptionOf } from "../syntax/exemption.js";
import { hasOperator, receiverOf, storingOperators, withoutTypes } from "../syntax/expressions.js";
import { isImplementation, parametersOf } from "../syntax/functions.js";
import { accessKinds, isKind, type Node, type Parameter } from "../syntax/node.js";
import { annotationOf, isOwn } from "../syntax/syntax.js";
import { spanOf, textOf } from "../syntax/text.js";
import { nameTextOf } from "../syntax/tree.js";
import type { Finder, Place } from "./place.js";
import { isWritten, overloadsOf } from "./written-signature.js";

export function passedPlace(checker: Checker, parameter: Parameter, value: Node): Place {
  const annotation = annotationOf(parameter);
  const type = checker.typeAt(parameter);
  const { parent: owner } = parameter;
  const index = isImplementation(owner) ? parametersOf(owner).indexOf(parameter) : 0;
  return {
    role: "passed",
    kind: "argument",
    node: value,
    owner,
    declaration: parameter.name,
    path: nameTextOf(parameter) ?? `arguments[${index}]`,
    expected: annotation && textOf(annotation),
    values: [value],
    type,
    lower: (table) => shapeOfParameter(table, type, annotation),
    placement: { at: "expression", span: spanOf(value), beyondBound: true },
  };
}

/** `(rows: Row[] = JSON.parse(text)) => …` */
export const findDefault: Finder<"Parameter"> = (parameter, { checker }) =>
  placesIfUntyped(checker, parameter.initializer, () => [parameter]);

/** `table.rows = JSON.parse(text)`, where `rows` is a setter. */
export const findSetterArgument: Finder<"BinaryExpression"> = (write, { checker }) => {
  const target = withoutTypes(write.left);
  if (!hasOperator(write, storingOperators) || !isKind(target, accessKinds)) return [];
  return placesIfUntyped(checker, write.right, () =>
    declarationsBehind(checker, target).flatMap((it) => (it.is === "SetAccessor" ? parametersOf(it) : [])),
  );
};

/** `save.call(owner, JSON.parse(text))`, and the same with `bind`. */
export const findForwarded: Finder<"CallExpression"> = (call, { checker }) => {
  const receiver = isCallTo(call, forwarders) && receiverOf(call);
  if (!receiver || call.arguments.some(({ is }) => is === "SpreadElement")) return [];
  return call.arguments
    .slice(1)
    .flatMap((argument, index) =>
      placesIfUntyped(checker, argument, () =>
        functionsBehind(checker, receiver).flatMap((fn) => parametersOf(fn)[index] ?? []),
      ),
    );
};

/** The parameters are looked for only if the value is untyped, which is cheaper to learn. */
function placesIfUntyped(checker: Checker, value: Node | undefined, parameters: () => readonly Parameter[]): Place[] {
  if (!value || piecesOf(value).length === 0 || originOf(checker, value).kind !== "untyped") return [];
  const hasGuard = (parameter: Parameter) =>
    isOwn(parameter) &&
    isImplementation(parameter.parent) &&
    !parameter.dotDotDotToken &&
    !exemptionOf(parameter) &&
    isWritten(checker, parameter) &&
    overloadsOf(checker, parameter.parent).length === 0;
  return parameters()
    .filter(hasGuard)
    .map((parameter) => passedPlace(checker, parameter, value));
}
