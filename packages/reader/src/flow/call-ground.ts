// On whose word the result of a call has its type.
import type { Checker } from "../checker.js";
import { callers, chainers, cloner, fillingFunctions, isCallTo, relays } from "../knowledge/language.js";
import { describesAssets, isEnvironment, isJsonParse } from "../knowledge/outside.js";
import { perChecker } from "../memoize.js";
import {
  argumentsOf,
  calledNameOf,
  calleeOf,
  isAsserted,
  isNullish,
  receiverOf,
  withoutTypes,
  withWrappers,
} from "../syntax/expressions.js";
import { exitValuesOf, isImplementation, parameterAt, type Implementation } from "../syntax/functions.js";
import {
  accessKinds,
  callKinds,
  functionKinds,
  isKind,
  literalKinds,
  signatureKinds,
  type Call,
  type Node,
  type SignatureNode,
} from "../syntax/node.js";
import { rootOf } from "../syntax/patterns.js";
import { authorOf, isExternal, isInStandardLibrary, isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { hasTypeArguments, isAmbient, nodesIn, typeArgumentNodesOf } from "../syntax/tree.js";
import { promiseFor } from "./call-sources.js";
import { choiceIn } from "./choice.js";
import { declarationsBehind, implementationCalledBy, isOnlyDeclared, signatureCalledBy } from "./declarations.js";
import {
  belongsTo,
  hasGenericResult,
  isGeneric,
  isGivenKey,
  isInGenericCode,
  isOpenEnded,
  typeParametersIn,
  unsuppliedIn,
} from "./generics.js";
import { type OriginKind } from "./ground.js";
import { givesUnseen } from "./iterators.js";
import { isLocalName } from "./mentions.js";
import { likelihoodIn } from "./outside.js";
import { trace, type Step } from "./trace.js";
import { dataOf, hidesValues, isPending, promisesAny } from "./types.js";
import { isUntyped, untypedPiecesOf } from "./untyped.js";

/** Nothing is said where the answer lies in the code that the call runs, or in what the language is given. */
export const groundOfCall = perChecker((checker, call: Call): OriginKind | undefined => {
  const signature = signatureCalledBy(checker, call);
  if (!signature || returnAnnotationOf(signature)?.is === "TypePredicate") return "made";
  if (isOfLanguage(call, signature))
    return isFilledFromAny(checker, call, signature) || relaysOnTrust(checker, call) ? "chosen" : undefined;
  if (call.is === "NewExpression") return isOwn(signature) ? "made" : "package";
  if (!isOwn(signature)) {
    if (isCallTo(call, [cloner])) return dataOf(checker, checker.typeAt(call)) ? "made" : "declared";
    const isChosen =
      authorOf(signature) === "package"
        ? mayChoose(checker, call, signature) || isTypedByReceiver(checker, call, signature)
        : hasTypeArguments(call) && unsuppliedIn(checker, signature).length > 0;
    return isChosen ? "chosen" : "package";
  }

  const code = implementationCalledBy(checker, call);
  if (!isOpenEnded(checker, signature)) {
    if (code) return undefined;
    return isDeclaredCallee(checker, call, signature) || isRetyped(checker, calleeOf(call)) ? "declared" : "checked";
  }
  if (!code) return mayChoose(checker, call, signature) ? "chosen" : "checked";
  if (givesOnTrust(checker, signature, code)) return "chosen";
  return returnAnnotationOf(signature) ? "checked" : undefined;
});

/** The same for all that comes of a call, now or later: a guard of a promise or an iterator sees nothing of what it will give. */
export function groundOfOutcome(checker: Checker, call: Call): OriginKind | undefined {
  const later = groundIfLater(checker, call);
  return later && hidesValues(checker, checker.typeAt(call)) ? later : groundOfCall(checker, call);
}

function groundIfLater(checker: Checker, call: Call): OriginKind | undefined {
  const signature = signatureCalledBy(checker, call);
  const isWritten = hasTypeArguments(call);
  if (signature && isOfLanguage(call, signature)) {
    if (isWritten && isPending(checker, checker.typeAt(call))) return "declared";
    return isWritten && call.is === "NewExpression" ? "chosen" : undefined;
  }
  if (call.is === "NewExpression") return isWritten ? "declared" : undefined;
  if (!signature) return undefined;
  const result = returnAnnotationOf(signature);
  if (!isOwn(signature))
    return result?.is === "ThisType" || hasGenericResult(checker, signature) ? "chosen" : undefined;
  if (!isOpenEnded(checker, signature)) return implementationCalledBy(checker, call) ? undefined : "declared";
  const isInferred = !isWritten && typeParametersIn(checker, result).some((it) => belongsTo(it, signature));
  return result && (isInferred ? "chosen" : "declared");
}

/** Every thenable's `then` counts as the language's. */
function isOfLanguage(call: Call, signature: SignatureNode): boolean {
  return authorOf(signature) === "language" || (isExternal(signature) && isCallTo(call, chainers));
}

/** `new Set<Order>(raw)`: the language trusts that an argument of type `any`, or an iterator, holds what its result is said to. */
function isFilledFromAny(checker: Checker, call: Call, signature: SignatureNode): boolean {
  const isMethodCall = isKind(calleeOf(call), accessKinds);
  if ((isMethodCall && !isCallTo(call, fillingFunctions)) || !hasGenericResult(checker, signature)) return false;
  return argumentsOf(call).some((argument, index) => {
    const parameter = parameterAt(signature, index);
    return parameter && isGeneric(checker, parameter) && isUnvouchedFilling(checker, argument);
  });
}

function isUnvouchedFilling(checker: Checker, argument: Node): boolean {
  return untypedPiecesOf(checker, argument).length > 0 || givesUnseen(checker, argument);
}

/** In `texts.map(parse<Row>)` and `parse.call(…)`, the language makes a call that has no place in the code for a guard. */
function relaysOnTrust(checker: Checker, call: Call): boolean {
  const isRelayed = relays.get(calledNameOf(call) ?? "")?.some((way) => way === "mapped" || way === "results");
  const named = isCallTo(call, callers) ? [receiverOf(call)] : isRelayed ? argumentsOf(call) : [];
  return named.some((fn) => {
    if (!fn || isKind(withoutTypes(fn), [...functionKinds, ...literalKinds])) return false;
    const [signature] = checker.callSignaturesOf(checker.typeAt(fn));
    const declaration = signature && checker.declarationOfSignature(signature);
    if (!isKind(declaration, signatureKinds) || isInStandardLibrary(declaration)) return false;
    if (isOnlyDeclared(checker, declaration)) return true;
    if (!isImplementation(declaration)) return unsuppliedIn(checker, declaration).length > 0 || isRetyped(checker, fn);
    return isOpenEnded(checker, declaration) && givesOnTrust(checker, declaration, declaration);
  });
}

/** Whether a generic function's result may be of a type that nothing has held it to. */
export function givesOnTrust(checker: Checker, signature: SignatureNode, code: Implementation): boolean {
  return returnsAnyChoice(checker, signature) || (code === signature ? takesOnTrust : givesOutsideData)(checker, code);
}

/** The code behind overloads is full of `any`, even where it only hands back what it was given. */
const givesOutsideData = perChecker((checker, code: Implementation): boolean =>
  exitValuesOf(code).some((value) => likelihoodIn(checker, trace(checker, value, "member", { home: undefined }))),
);

/** Without its code, a generic function is taken to hand back what it was given only where nothing suggests otherwise. */
function mayChoose(checker: Checker, call: Call, signature: SignatureNode): boolean {
  if (!hasGenericResult(checker, signature)) return false;
  if (hasTypeArguments(call) || unsuppliedIn(checker, signature).length > 0 || isGivenKey(call)) return true;
  return (
    checker.classify(checker.typeAt(call)).is === "tuple" ||
    argumentsOf(call).some((it) => untypedPiecesOf(checker, it).length > 0)
  );
}

/** In `custom<User>().parse(raw)`, the result is computed from `this`, and so from a type that the program only wrote. */
function isTypedByReceiver(checker: Checker, call: Call, signature: SignatureNode): boolean {
  const result = returnAnnotationOf(signature);
  return (
    result !== undefined &&
    typeArgumentNodesOf(result)
      .flatMap((it) => nodesIn(it))
      .some(({ is }) => is === "ThisType") &&
    argumentsOf(call).some((argument) => untypedPiecesOf(checker, argument).length > 0) &&
    choiceIn(checker, call).written.length > 0
  );
}

/** `load<T>(): T` returns whatever type its caller would like, even when that is only said by a cast around the call. */
function returnsAnyChoice(checker: Checker, fn: SignatureNode): boolean {
  return unsuppliedIn(checker, fn).some((typeParameter) => belongsTo(typeParameter, fn));
}

/** Whether generic code may give out a value that nobody has vouched for, which it has no type to check against. */
export const takesOnTrust = perChecker((checker, holder: Node): boolean => {
  const starts = isImplementation(holder) ? exitValuesOf(holder) : [holder];
  const isParameter = (declaration: Node) => rootOf(declaration).is === "Parameter";
  const isUnvouched = ({ node }: Step) => {
    // Whatever a promise gives has its type on trust until it arrives, and here it arrives as a `T`.
    const isSettled = node.is === "AwaitExpression" || (node.is === "Parameter" && promiseFor(checker, node));
    if (isSettled && isInGenericCode(node)) return true;
    if (!isKind(node, [...callKinds, ...accessKinds, "Identifier", "AwaitExpression"]) || isNullish(node)) return false;
    // A variable of type `any` may hold nothing but what the program made.
    if (node.is === "Identifier" && isLocalName(node) && !declarationsBehind(checker, node).some(isParameter))
      return false;
    if (promisesAny(checker, checker.coarseTypeAt(node)) || isEnvironment(node, undefined)) return true;
    const signature = isKind(node, callKinds) ? signatureCalledBy(checker, node) : undefined;
    return (
      signature !== undefined &&
      !isImplementation(signature) &&
      authorOf(signature) !== "language" &&
      (isAsserted(withWrappers(node)) || returnsAnyChoice(checker, signature))
    );
  };
  return starts.some((start) =>
    trace(checker, start, "member", { isEnd: isUnvouched, home: undefined }).ends.some(isUnvouched),
  );
});

/** Whether a function is one that the project only declares, or a method of a value that is. */
export function isDeclaredCallee(checker: Checker, call: Call, signature: Node): boolean {
  if (!isAmbient(signature) && !isOnlyDeclared(checker, signature)) return false;
  return trace(checker, calleeOf(call), "same").steps.some(({ node }) =>
    declarationsBehind(checker, node).some((it) => isOnlyDeclared(checker, it) && !describesAssets(it)),
  );
}

/**
 * `const legacy: Legacy = require("./legacy")` and `const parse: (text: string) => User = JSON.parse` give a type to the
 * result of a function that has no guard, or whose guard cannot know that type. What a parameter is given is for its callers to answer for.
 */
function isRetyped(checker: Checker, fn: Node): boolean {
  const isUnguarded = ({ node, path }: Step) =>
    isImplementation(node)
      ? path.length === 0 && isOpenEnded(checker, node) && returnsAnyChoice(checker, node)
      : isKind(node, [...callKinds, ...accessKinds, "AwaitExpression"]) &&
        (isUntyped(checker, node) || declarationsBehind(checker, node).some(isJsonParse));
  const isEnd = (step: Step) => step.node.is === "Parameter" || isUnguarded(step);
  return trace(checker, fn, "same", { isEnd }).ends.some(isUnguarded);
}
