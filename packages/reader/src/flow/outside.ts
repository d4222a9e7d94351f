// Whether a value is outside data: parsed, a reply or a row, or from the environment, storage or a form.
import type { Checker, Type } from "../checker.js";
import { isCallTo } from "../knowledge/language.js";
import { isEnvironment, isJsonParse, isParser, outsideClasses, outsideReaders } from "../knowledge/outside.js";
import { armsOfType } from "../lower/arms.js";
import { once } from "../memoize.js";
import { argumentsOf, receiverOf } from "../syntax/expressions.js";
import { parameterAt } from "../syntax/functions.js";
import {
  accessKinds,
  callKinds,
  isKind,
  type Call,
  type Node,
  type Parameter,
  type SignatureNode,
} from "../syntax/node.js";
import { annotationOf, authorOf, isExternal, isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { hasTypeArguments } from "../syntax/tree.js";
import { groundOfOutcome } from "./call-ground.js";
import { promiseFor } from "./call-sources.js";
import { groundOfCallback } from "./callback-ground.js";
import { groundOfContents } from "./contents-ground.js";
import {
  declarationsBehind,
  implementationCalledBy,
  isOnlyDeclared,
  signatureCalledBy,
  symbolBehind,
} from "./declarations.js";
import {
  belongsTo,
  carries,
  isGeneric,
  isGivenKey,
  takesWhatItGives,
  typeParametersIn,
  unsuppliedIn,
} from "./generics.js";
import { isTrusted } from "./ground.js";
import { promisesInto } from "./mentions.js";
import type { Step, Trace } from "./trace.js";
import {
  dataOf,
  hidesValues,
  holdsAny,
  isDictionary,
  isExternalClass,
  isOpen,
  isPending,
  promisesAny,
} from "./types.js";
import { isUntyped, piecesOf } from "./untyped.js";

/**
 * How strongly the way back points outside. Short of `certain`, it depends on the type that the value is given: it is
 * `likely` for any data that a host or package hands out, and `possible` for what may be all of the program's own state,
 * such as a store's method returns.
 */
const likelihoods = ["certain", "likely", "possible"] as const;
export type Likelihood = (typeof likelihoods)[number];

export function strongestOf(found: readonly (Likelihood | undefined)[]): Likelihood | undefined {
  return likelihoods.find((likelihood) => found.includes(likelihood));
}

export function likelihoodIn(checker: Checker, { steps }: Trace): Likelihood | undefined {
  // What a package's object carries is the program's own, if the program put it there.
  const isHandedBack = once(() => steps.some(({ node }) => handsBack(checker, node)));
  return strongestOf(
    steps.map((step) => {
      const found = likelihoodAt(checker, step, isHandedBack);
      // One member says less about the object that the program wrote around it.
      if (step.link !== "member") return found;
      return found === "possible" ? undefined : found && "likely";
    }),
  );
}

function likelihoodAt(checker: Checker, step: Step, isHandedBack: () => boolean): Likelihood | undefined {
  const { node } = step;
  if (isOutsideItself(checker, step)) return "certain";
  if (node.is === "AwaitExpression") return isOpen(checker, checker.typeAt(node)) ? "certain" : undefined;
  if (node.is === "Parameter") return likelihoodOfParameter(checker, node);
  if (isKind(node, callKinds)) return likelihoodOfResult(checker, node);
  return isKind(node, readKinds) ? likelihoodOfRead(checker, step, isHandedBack) : undefined;
}

const readKinds = [...accessKinds, "BindingElement", "Identifier"] as const;

function likelihoodOfRead(checker: Checker, { node, path }: Step, isHandedBack: () => boolean): Likelihood | undefined {
  if (promisesInto(checker, node).some((promise) => isTrusted(groundOfContents(checker, promise).kind)))
    return "likely";
  const members = declarationsBehind(checker, node);
  // `.then(JSON.parse)`, or a call of the parser under another name and type.
  if (typeof path[0] === "object" && members.some(isJsonParse)) return "certain";
  if (members.some((member) => isOnlyDeclared(checker, member))) return "possible";
  if (node.is === "Identifier")
    return path.length > 0 &&
      members.some(({ is }) => is === "Parameter") &&
      isDictionary(checker, checker.typeAt(node))
      ? "likely"
      : undefined;
  const symbol = members.some(isExternal) && symbolBehind(checker, node);
  if (!symbol || (carries(checker, symbol) && isHandedBack())) return undefined;
  return dataOf(checker, checker.typeOfSymbol(symbol)) && "likely";
}

/** The environment, what a form or a query string hands out, or one that the language makes something of. */
function isOutsideItself(checker: Checker, { node, path, link }: Step): boolean {
  const isOutsideClass = (value: Node) =>
    outsideClasses.includes(checker.symbolOfType(checker.typeAt(value))?.name ?? "");
  if (isEnvironment(node, path[0])) return true;
  const receiver = isCallTo(node, outsideReaders) && receiverOf(node);
  return receiver
    ? isOutsideClass(receiver)
    : link === "derived" && piecesOf(node)[0]?.node === node && isOutsideClass(node);
}

function likelihoodOfParameter(checker: Checker, parameter: Parameter): Likelihood | undefined {
  const promise = promiseFor(checker, parameter);
  if (promise) return promisesAny(checker, checker.typeAt(promise)) ? "certain" : undefined;
  return isTrusted(groundOfCallback(checker, parameter.parent)) ? "possible" : undefined;
}

export function likelihoodOfResult(checker: Checker, call: Call): Likelihood | undefined {
  const signature = signatureCalledBy(checker, call);
  if (isParser(call, signature)) return "certain";
  if (!signature || authorOf(signature) === "language" || call.is === "NewExpression") return undefined;
  if (implementationCalledBy(checker, call)) return undefined;
  const isOnTrust = isTrusted(groundOfOutcome(checker, call) ?? "made");
  if (isOwn(signature) && !isOnTrust) return undefined;
  const type = checker.typeAt(call);
  // What the program's own method may give at once is no reply.
  if (isOwn(signature) && isPending(checker, type) && !isAlwaysPending(checker, type)) return undefined;
  if (isPending(checker, type))
    return isOnTrust || promisesAny(checker, type)
      ? "certain"
      : dataOf(checker, checker.awaitedTypeOf(type) ?? type) && "likely";
  const [first] = argumentsOf(call);
  // A package that makes instances of parsed data, or one that picks from the program's own object.
  if (isOnTrust && argumentsOf(call).some((argument) => argument !== first && isUntyped(checker, argument)))
    return "certain";
  if (handsBack(checker, call) || (holdsAny(checker, type) && first && isOwnObject(checker, first))) return undefined;
  if (hidesValues(checker, type)) return isOnTrust ? "likely" : undefined;
  return dataOf(checker, type) && (isOnTrust && !hasTypeArguments(call) ? "possible" : "likely");
}

function isAlwaysPending(checker: Checker, type: Type): boolean {
  return armsOfType(checker, type).every((arm) => checker.classifySimple(arm) || isPending(checker, arm));
}

function isOwnObject(checker: Checker, argument: Node): boolean {
  const type = checker.typeAt(argument);
  return !checker.classifySimple(type) && !isExternalClass(checker, type);
}

/** Whether a call gives a package a value to keep, and no key under which it may find another. */
function handsBack(checker: Checker, call: Node): boolean {
  const signature = isKind(call, callKinds) && !isGivenKey(call) ? signatureCalledBy(checker, call) : undefined;
  return signature !== undefined && isExternal(signature) && takesWhatItGives(checker, signature);
}

/** What the host finds by a key, such as `getElementById(id)`, or any other value that a host or package provides. */
export type Provision = "query" | "value";

/** Unlike `stack.pop()` or `ref.current`, such a value is none that the program put there. */
export function provisionAt(checker: Checker, step: Step): Provision | undefined {
  const { node, path } = step;
  if (isOutsideItself(checker, step)) return "value";
  if (node.is === "CallExpression") {
    const signature = signatureCalledBy(checker, node);
    if (isParser(node, signature)) return "value";
    if (!signature || !isExternal(signature) || returnsWhatItWasGiven(checker, node, signature)) return undefined;
    const key = parameterAt(signature, 0);
    const takesKey = key !== undefined && (annotationOf(key)?.is === "StringKeyword" || isGeneric(checker, key));
    return authorOf(signature) === "host" && takesKey && path.length === 0 ? "query" : "value";
  }
  if (!isKind(node, readKinds)) return undefined;
  const member = node.is === "Identifier" ? undefined : declarationsBehind(checker, node).find(isExternal);
  if (member && !isGeneric(checker, member)) return "value";
  return (member || path.length > 0) &&
    isDictionary(checker, checker.typeAt(node.is === "BindingElement" ? node.name : node))
    ? "value"
    : undefined;
}

/** A key, as in `querySelector<K>(selector: K)`, picks the type of the result without supplying its value. */
function returnsWhatItWasGiven(checker: Checker, call: Call, fn: SignatureNode): boolean {
  const unsupplied = unsuppliedIn(checker, fn);
  return typeParametersIn(checker, returnAnnotationOf(fn)).some(
    (typeParameter) => !belongsTo(typeParameter, fn) || !(isGivenKey(call) || unsupplied.includes(typeParameter)),
  );
}
