import type { Checker } from "../checker.js";
import { signatureCalledBy } from "../flow/declarations.js";
import { belongsTo, takesWhatItGives, typeParametersIn } from "../flow/generics.js";
import { originOf } from "../flow/origin.js";
import type { Step } from "../flow/trace.js";
import { isGenericType } from "../flow/types.js";
import { useOf } from "../flow/use.js";
import { anything } from "../lower/table.js";
import { isSuppressed } from "../syntax/directives.js";
import {
  accessOn,
  argumentsOf,
  calleeOf,
  castsOf,
  claimsNothing,
  isAsserted,
  isInOptionalChain,
  isNullish,
  saysAny,
  withoutTypes,
  withWrappers,
  wrapperKinds,
} from "../syntax/expressions.js";
import { parametersOf, passingAround } from "../syntax/functions.js";
import { pathOfValue } from "../syntax/naming.js";
import { functionKinds, isKind, literalKinds, type Node } from "../syntax/node.js";
import { annotationOf, authorOf } from "../syntax/syntax.js";
import { spanOf, textOf } from "../syntax/text.js";
import type { Finder, Place } from "./place.js";

/** In a file that `deliberate` names, a value that the author forced past the compiler is marked, and then passes guards. */
export const findOverride: Finder<(typeof wrapperKinds)[number] | "CallExpression"> = (node, { checker, options }) => {
  const isOutermost = withWrappers(node) === node;
  return options.deliberate && isOutermost && isForced(checker, node) ? [overrideAt(node)] : [];
};

/** An argument that was forced elsewhere, or that stands under `@ts-expect-error`. */
export const findOverriddenArguments: Finder<"CallExpression" | "NewExpression"> = (call, { checker, options }) =>
  argumentsOf(call).flatMap((argument) => {
    if (!options.deliberate || isForced(checker, argument) || isKind(argument, ["SpreadElement", ...functionKinds]))
      return [];
    const origin = originOf(checker, argument);
    const wasForced = ({ node, path, frames }: Step) =>
      path.length + frames.length === 0 &&
      (isForced(checker, node) || (isSuppressed(node) && node.is === "VariableDeclaration"));
    return (isSuppressed(argument) || origin.steps("same").some(wasForced)) && origin.outside !== "certain"
      ? overrideAt(argument)
      : [];
  });

/** `"2" as any`, `x as unknown as T`, `null!`, or a literal that is cast to its type, if only by a function. */
function isForced(checker: Checker, node: Node): boolean {
  const value = withoutTypes(node);
  const isCast = isAsserted(node) && isKind(node, wrapperKinds);
  if (!isCast && value.is !== "CallExpression") return false;
  if (useOf(node).isReference || accessOn(node)) return false;
  if (isCastingCall(checker, value)) return true;
  if (!isCast) return false;
  const isLiteral = isKind(value, literalKinds) || isNullish(value);
  const isHidden = castsOf(node).some(({ annotation }) => saysAny(annotation) || claimsNothing(annotation));
  return (isLiteral || isHidden) && !isKind(value, functionKinds) && originOf(checker, value).outside !== "certain";
}

/** `mockOf<User>({ id: 1 })`: a generic function is given a literal as a part of its `T`, and gives that out as a whole one. */
export function isCastingCall(checker: Checker, call: Node): boolean {
  if (call.is !== "CallExpression" || !call.arguments.every((it) => isKind(it, literalKinds))) return false;
  const fn = signatureCalledBy(checker, call);
  const [parameter] = fn && authorOf(fn) !== "language" ? parametersOf(fn) : [];
  if (!fn || !parameter || takesWhatItGives(checker, fn)) return false;
  if (!typeParametersIn(checker, annotationOf(parameter)).some((it) => belongsTo(it, fn))) return false;
  const signature = checker.signatureOf(fn);
  return (
    signature !== undefined &&
    isGenericType(checker, checker.returnTypeOf(signature)) &&
    originOf(checker, call).outside !== "certain"
  );
}

function overrideAt(value: Node): Place {
  const { call } = passingAround(value) ?? {};
  const [cast] = castsOf(value);
  // A guard round a link of an optional chain, or round `super(…)`, would change what the code means.
  const isWrappable = call && !isInOptionalChain(call) && !isKind(calleeOf(call), ["SuperKeyword", "ImportKeyword"]);
  const placement = { at: "override", value: spanOf(value), ...(isWrappable && { call: spanOf(call) }) } as const;
  return {
    role: "override",
    kind: "cast",
    node: value,
    path: pathOfValue(value),
    expected: cast && textOf(cast.annotation),
    values: [],
    type: undefined,
    lower: anything,
    placement,
    gaps: [{ cause: "deliberate" }],
  };
}
