import type { ShapeId } from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { declarationsBehind, implementationCalledBy, signatureCalledBy } from "../flow/declarations.js";
import { isGeneric } from "../flow/generics.js";
import { originOf } from "../flow/origin.js";
import { hasRivals } from "../flow/overloads.js";
import { isGenericType } from "../flow/types.js";
import { isAnyCast, piecesOf } from "../flow/untyped.js";
import { isCallTo, isCopying, platformQuestions } from "../knowledge/language.js";
import { armsOfType } from "../lower/arms.js";
import { listOf } from "../lower/list.js";
import { plainObject } from "../lower/object.js";
import { shapeOfParameter } from "../lower/signature.js";
import { add, orUndefined, primitive, union, type Table } from "../lower/table.js";
import { exemptionOf } from "../syntax/exemption.js";
import { argumentsOf, calleeOf, receiverOf, startsEmpty, withoutTypes } from "../syntax/expressions.js";
import { isImplementation, parameterAt, parametersOf } from "../syntax/functions.js";
import { nameOfAccess } from "../syntax/naming.js";
import { isKind, type Call, type Node, type Parameter, type SignatureNode } from "../syntax/node.js";
import { annotationOf, isOwn } from "../syntax/syntax.js";
import { nameTextOf } from "../syntax/tree.js";
import { callsExplicit } from "./explicit.js";
import { passedPlace } from "./passed.js";
import { around, unguarded, type Finder, type Finding, type Place } from "./place.js";
import { isWritten, overloadsOf } from "./written-signature.js";

/** `save(JSON.parse(text))` and `users.push(raw)`: only the caller knows that nobody has vouched for the argument. */
export const findArguments: Finder<"CallExpression" | "NewExpression"> = (call, { checker }) => {
  if (isCopying(call)) return [];
  const args = [...argumentsOf(call)];
  const spread = args.findIndex(({ is }) => is === "SpreadElement");
  return args.flatMap((argument, index) => {
    if (piecesOf(argument).length === 0 && !isAnyCast(argument)) return [];
    if (takesAnything(checker, call, index) || (originOf(checker, argument).kind !== "untyped" && !isAnyCast(argument)))
      return [];
    const signature = signatureCalledBy(checker, call);
    const parameter = signature && parameterAt(signature, index);
    if (!signature || !parameter || !mayHoldAgainst(checker, parameter)) return [];
    // After a spread, it is known where an argument goes only if both go to a rest parameter.
    if (spread >= 0 && index > spread && parameterAt(signature, spread) !== parameter) return [];
    const places = findArgument(checker, { call, signature, parameter, argument, index });
    return places.length > 0 && isWatched(checker, call) ? [] : places;
  });
};

interface Passing {
  call: Call;
  signature: SignatureNode;
  parameter: Parameter;
  argument: Node;
  index: number;
}

/** Of another's parameter, only a type argument can be the program's. One of type `unknown` takes outside data in hand. */
function mayHoldAgainst(checker: Checker, parameter: Parameter): boolean {
  return isOwn(parameter) || isGeneric(checker, parameter) || annotationOf(parameter)?.is === "UnknownKeyword";
}

/** Whether the declarations of a callee show that an argument can be no site, which spares working out its type. */
function takesAnything(checker: Checker, call: Call, index: number): boolean {
  const declarations = declarationsBehind(checker, withoutTypes(calleeOf(call)));
  const isIndifferent = (fn: Node) => {
    if (!isKind(fn, ["FunctionDeclaration", "MethodDeclaration", "MethodSignature"])) return false;
    const parameter = parameterAt(fn, index);
    if (!parameter || !mayHoldAgainst(checker, parameter)) return true;
    if (!isImplementation(fn)) return false;
    if (!isWritten(checker, parameter)) return !parameter.initializer;
    // The function's own guard of a primitive never rests.
    const isSimple = (type: Type) => checker.classifySimple(type) && !isGenericType(checker, type);
    return armsOfType(checker, checker.typeAt(parameter)).every(isSimple);
  };
  return declarations.length > 0 && declarations.every(isIndifferent);
}

/** What `guard<T>()` returned checks all that is written to it. */
function isWatched(checker: Checker, call: Call): boolean {
  const receiver = receiverOf(call);
  return (
    receiver !== undefined &&
    originOf(checker, receiver)
      .steps("same")
      .some(({ node }) => node.is === "CallExpression" && callsExplicit(checker, node, "guard"))
  );
}

function findArgument(checker: Checker, passing: Passing): Place[] {
  const { call, signature, index } = passing;
  const code = implementationCalledBy(checker, call);
  const parameter = code && parameterAt(code, index);
  if (parameter && exemptionOf(parameter)) return [];
  if (parameter && isWritten(checker, parameter)) {
    if (!isOnlyConstrained(checker, parameter)) return findPassed(checker, parameter, passing);
  } else if (code && (code === signature || overloadsOf(checker, code).length > 0)) {
    // The function's own guard answers for its overloads.
    return parameter && code === signature ? findInferred(checker, parameter, passing) : [];
  }
  return findUnguarded(checker, passing);
}

/** A parameter of type `T` or `T[]`, of which the function's own guard knows less than its caller. */
function isOnlyConstrained(checker: Checker, parameter: Node): boolean {
  const type = checker.typeAt(parameter);
  const [element = type] = checker.classify(type).is === "array" ? checker.typeArgumentsOf(type) : [];
  return checker.classify(element).is === "constrained";
}

/** The guard of a rest parameter is given a new list, so it cannot be left a fault in one of the arguments. */
function findPassed(checker: Checker, parameter: Parameter, passing: Passing): Place[] {
  const { argument, signature, index } = passing;
  const isSpread = argument.is === "SpreadElement";
  const passed = passedPlace(checker, parameter, argument);
  if (!parameter.dotDotDotToken) return isSpread ? [] : [passed];
  const { role, owner, declaration } = passed;
  const path = isSpread ? passed.path : `${passed.path}[${index - parametersOf(signature).length + 1}]`;
  return findUnguarded(checker, passing).map((place) => ({
    ...place,
    subject: undefined,
    role,
    owner,
    declaration,
    path,
  }));
}

/** `(count = 1) => …` has no guard of its own, unless the option `inferred` gives it one. */
function findInferred(checker: Checker, parameter: Parameter, { argument }: Passing): Place[] {
  if (!parameter.initializer || startsEmpty(parameter) || argument.is === "SpreadElement") return [];
  const lower = (table: Table) => orUndefined(table, shapeOfParameter(table, checker.typeAt(parameter)));
  return [{ ...passedPlace(checker, parameter, argument), role: "inferred", lower, placement: around(argument) }];
}

/** An argument of a call that no guard stands behind answers for as much of its parameter's type as is the program's. */
function findUnguarded(checker: Checker, { call, signature, parameter, argument, index }: Passing): Place[] {
  const isSpread = argument.is === "SpreadElement";
  if ((isSpread && !parameter.dotDotDotToken) || (!isOwn(signature) && isCallTo(call, platformQuestions))) return [];
  const type = checker.contextualTypeAt(argument);
  if (!type) return [];
  const name = parameter.dotDotDotToken ? undefined : nameTextOf(parameter);
  const place: Place = {
    role: "argument",
    kind: "argument",
    node: argument,
    subject: nameOfAccess(calleeOf(call)),
    path: isSpread ? "arguments" : (name ?? `arguments[${index}]`),
    values: [argument],
    type,
    ...(isGeneric(checker, parameter) ? { chooser: call } : { lower: (table: Table) => shapeOfParameter(table, type) }),
    ...(isSpread && {
      divide: (table: Table, finding: Finding) => [{ ...finding, shape: iterableOf(table, finding.shape) }],
    }),
    ...(hasRivals(checker, call)
      ? unguarded("overloaded")
      : { placement: around(isSpread ? argument.expression : argument) }),
  };
  return [place];
}

/** Of what is spread, only an array can be looked into without using it up. */
function iterableOf(table: Table, element: ShapeId): ShapeId {
  const label = `${table.shapes[element]?.label}[]`;
  return union(
    table,
    [add(table, listOf(element, label)), add(table, plainObject("record", label)), primitive(table, "string")],
    label,
  );
}
