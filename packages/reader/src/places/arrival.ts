// The places at which the program is handed a value: by a call, a promise or a loop.
import { groundOfContents } from "../flow/contents-ground.js";
import { declarationsBehind, functionsBehind, signatureCalledBy } from "../flow/declarations.js";
import { hasGenericResult } from "../flow/generics.js";
import { groundOf, isTrusted } from "../flow/ground.js";
import { givesUnseen } from "../flow/iterators.js";
import { originOf } from "../flow/origin.js";
import { isUndecided } from "../flow/overloads.js";
import { isOwnType } from "../flow/ownership.js";
import { hidesValues, isIterator, isPending } from "../flow/types.js";
import { useOf } from "../flow/use.js";
import { cloner, isCallTo } from "../knowledge/language.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import type { Table } from "../lower/table.js";
import { shapeOfType } from "../lower/type.js";
import { accessOn, keyOf, receiverOf, withoutTypes, withWrappers } from "../syntax/expressions.js";
import { pathOfValue } from "../syntax/naming.js";
import { callKinds, isKind, type Call, type Node } from "../syntax/node.js";
import { rootOf, takenBy } from "../syntax/patterns.js";
import { isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { nameOf, nameTextOf, spellingOf, statementOf } from "../syntax/tree.js";
import { boundPlace } from "./bindings.js";
import { isCastingCall } from "./override.js";
import { around, unguarded, writtenType, type Finder, type Place } from "./place.js";
import { isWritten } from "./written-signature.js";

/** Nothing can come of a value that is thrown away. */
export function unlessDiscarded(value: Node): Pick<Place, "placement" | "gaps"> {
  return useOf(value).isDiscarded ? unguarded("discarded") : { placement: around(value) };
}

/** `load<User>()`, whose type the caller chose, `statement.get()`, whose object carries one, and what is only declared. */
export const findCallResult: Finder<Call["is"]> = (call, { checker, options }) => {
  if (!isTrusted(groundOf(checker, call).kind) || options.calls.some(({ span }) => span[1] === call.end)) return [];
  if (options.deliberate && isCastingCall(checker, call)) return [];
  const type = checker.typeAt(call);
  const isWritten = call.typeArguments !== undefined;
  const site = {
    role: "arrival",
    kind: isWritten ? "cast" : "read",
    node: call,
    path: pathOfValue(call),
    values: [call],
    type,
  } as const;
  const lower = (table: Table) => shapeOfType(table, type);
  if (hidesValues(checker, type) && call.is === "NewExpression") return [];
  if (isPending(checker, type)) {
    const access = accessOn(call);
    const isReceived =
      isKind(withWrappers(call).parent, ["AwaitExpression", "ForOfStatement"]) || (access && keyOf(access) === "then");
    return isWritten && !isReceived ? [{ ...site, lower, ...unguarded("promise") }] : [];
  }
  if (isWritten && isIterator(checker, type)) {
    const { parent } = withWrappers(call);
    const list = parent.is === "SpreadElement" ? parent.parent : parent;
    const isReceived =
      parent.is === "ForOfStatement" ||
      (isKind(list, ["ArrayLiteralExpression", ...callKinds]) && isTrusted(groundOf(checker, list).kind));
    if (!isReceived && givesUnseen(checker, call)) return [{ ...site, lower, ...unguarded("iterable") }];
  }
  // Each name that takes a part of a package's tuple is a read of its own.
  const pattern = nameOf(withWrappers(call).parent);
  if (
    pattern?.is === "ArrayBindingPattern" &&
    checker.classify(type).is === "tuple" &&
    takenBy(pattern).some(({ element }) => isTrusted(groundOf(checker, element).kind))
  )
    return [];
  return [
    {
      ...site,
      ...(isCallTo(call, [cloner]) && { lower }),
      ...(isUndecided(checker, call) ? unguarded("overloaded") : unlessDiscarded(call)),
    },
  ];
};

/** `[...rows<User>()]`: no guard may consume the iterator, so the list that is made of it is checked. */
export const findGathered: Finder<"ArrayLiteralExpression"> = (node, { checker }) => {
  if (!isTrusted(groundOf(checker, node).kind)) return [];
  const site = { kind: "read", node, path: pathOfValue(node), type: checker.typeAt(node) } as const;
  return [{ ...site, role: "arrival", values: [node], ...unlessDiscarded(node) }];
};

/** `assertIs<User>(value)` narrows its argument to a type that the function cannot know. It is listed. */
export const findGenericClaim: Finder<"CallExpression"> = (call, { checker, options }) => {
  const [[annotation], [value]] = [call.typeArguments ?? [], call.arguments];
  const signature = annotation && signatureCalledBy(checker, call);
  if (!annotation || !value || !signature || !isOwn(signature) || !hasGenericResult(checker, signature)) return [];
  if (returnAnnotationOf(signature)?.is !== "TypePredicate" || options.calls.some(({ span }) => span[1] === call.end))
    return [];
  const site = { kind: "cast", node: annotation, path: spellingOf(value) ?? "value", values: [value] } as const;
  return [{ ...site, ...writtenType(checker, annotation), role: "cast", ...unguarded("generic") }];
};

export const findAwait: Finder<"AwaitExpression"> = (node, { checker }) => {
  if (!isTrusted(groundOf(checker, node).kind)) return [];
  return [
    {
      role: "settled",
      kind: "await",
      node,
      path: pathOfValue(node),
      values: [node],
      type: checker.typeAt(node),
      ...unlessDiscarded(node),
    },
  ];
};

/** `promise.then(setUser)` leaves no place for a guard, short of wrapping the function. It is listed. */
export const findHandedOn: Finder<"CallExpression"> = (call, { checker }) => {
  const [taker] = call.arguments;
  const promise =
    isCallTo(call, ["then"]) && isKind(taker, ["Identifier", "PropertyAccessExpression"]) && receiverOf(call);
  if (!taker || !promise || functionsBehind(checker, taker).length > 0) return [];
  if (!isTrusted(groundOfContents(checker, promise).kind) && originOf(checker, promise).kind !== "untyped") return [];
  const [signature] = checker.callSignaturesOf(checker.typeAt(taker));
  const [parameter] = signature ? checker.parametersOf(signature) : [];
  const type = parameter && checker.typeOfSymbol(parameter.symbol);
  if (!type || !isOwnType(checker, type, originOf(checker, taker).choice)) return [];
  return [
    {
      role: "cast",
      kind: "await",
      node: taker,
      path: "value",
      values: [promise],
      type,
      lower: (table) => shapeOfType(table, type),
      ...unguarded("handed-on"),
    },
  ];
};

/** The variable of a loop over what no guard has seen. */
export const findLoopVariable: Finder<"VariableDeclaration"> = (variable, { checker }) => {
  const loop = statementOf(variable);
  if (loop.is !== "ForOfStatement" || !isTrusted(groundOf(checker, variable).kind)) return [];
  return boundPlace(checker, variable, {
    role: "settled",
    kind: loop.awaitModifier ? "await" : "read",
    path: nameTextOf(variable) ?? "value",
  });
};

/** The result of calling a parameter. */
export const findCallbackResult: Finder<"CallExpression"> = (call, { checker, options }) => {
  const callee = withoutTypes(call.expression);
  if (callee.is !== "Identifier") return [];
  const [parameter] = declarationsBehind(checker, callee).map(rootOf);
  if (parameter?.is !== "Parameter" || !(options.inferred || isWritten(checker, parameter))) return [];
  const type = checker.typeAt(call);
  const site = {
    kind: "callback",
    node: call,
    declaration: parameter.name,
    path: "return",
    callee: callee.text,
  } as const;
  return [
    {
      ...site,
      role: "signature",
      values: [],
      type,
      lower: (table) => shapeOfDeclaration(table, type),
      placement: around(call),
    },
  ];
};
