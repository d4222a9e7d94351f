// Why the compiler believes that a value has its type.
import type { Checker } from "../checker.js";
import { isCastGlobal } from "../knowledge/outside.js";
import { armsOfType } from "../lower/arms.js";
import { isPackagesObject } from "../lower/package-members.js";
import { perReading } from "../memoize.js";
import { castsOf, isAsserted, withoutTypes } from "../syntax/expressions.js";
import { accessKinds, callKinds, isKind, type Access, type Call, type Node } from "../syntax/node.js";
import { authorOf, isOwn } from "../syntax/syntax.js";
import { hasTypeArguments, initializerOf, spellingOf, statementOf } from "../syntax/tree.js";
import { groundOfCall, groundOfCallback, groundOfOutcome, takesOnTrust } from "./call-ground.js";
import { promiseFor } from "./call-sources.js";
import { groundOfContents } from "./contents-ground.js";
import { implementationCalledBy, isOnlyDeclared, signatureCalledBy, symbolBehind } from "./declarations.js";
import { carries, isGeneric } from "./generics.js";
import { mayBeTrustedMember } from "./names.js";
import { mayBeTrusted } from "./ruled-out.js";
import { trace, type Step } from "./trace.js";
import { hidesValues, isExternalClass, isIterator, isPending } from "./types.js";

/**
 * - `made`: it was built in code that the compiler checked.
 * - `checked`: it has passed a guard for its type.
 * - `untyped`: it is or holds `any` or `unknown`.
 * - `chosen`: its type is a type argument, which may stand for a type of the program's.
 * - `declared`: the project promises its type, and no checked code stands behind the promise.
 * - `package`: a host or package promises its type.
 */
export type OriginKind = "made" | "checked" | "untyped" | "chosen" | "declared" | "package";

/** Whether a value that has a type has it only on someone's word. */
export function isTrusted(kind: OriginKind): boolean {
  return kind === "chosen" || kind === "declared";
}

export interface Ground {
  kind: OriginKind;
  /** The type came through a function that only hands the value on. */
  isRelayed?: boolean;
}

/** Any other value is checked where it arrives, so only an expression's own node has a say. */
export const groundOf = perReading((checker, value: Node): Ground => {
  if (value.is === "Parameter") {
    const promise = promiseFor(checker, value);
    return promise ? groundOfContents(checker, promise) : { kind: groundOfCallback(checker, value.parent) };
  }
  if (value.is === "VariableDeclaration") return groundInLoop(checker, statementOf(value));
  if (value.is === "BindingElement") return { kind: groundOfElement(checker, value) };
  const node = withoutTypes(value);
  if (node.is === "AwaitExpression") return groundOfContents(checker, node.expression);
  if (node.is === "ArrayLiteralExpression") return { kind: isGathered(checker, node) ? "chosen" : "made" };
  if (!mayBeTrusted(checker, node)) return { kind: "made" };
  if (!isKind(node, callKinds)) return { kind: groundOfRead(checker, node) ?? "made" };
  // A type argument is a claim about what is still to come as well.
  return { kind: (hasTypeArguments(node) ? groundOfOutcome : groundOfCall)(checker, node) ?? "made" };
});

function groundOfRead(checker: Checker, node: Node): OriginKind | undefined {
  const symbol = symbolBehind(checker, node);
  const [first, ...others] = symbol ? checker.declarationsOf(symbol) : [];
  if (!symbol || !first || first.is === "IndexSignature") return undefined;
  if (carries(checker, symbol)) {
    // The language's own objects hold what the program put in, but for the outcome of a promise.
    const isAwaited = () => trace(checker, node, "derived").steps.some((step) => step.node.is === "AwaitExpression");
    return authorOf(first) !== "language" || isAwaited() ? "chosen" : undefined;
  }
  if ([first, ...others].some((declaration) => isOnlyDeclared(checker, declaration))) return "declared";
  if (!isOwn(first)) return "package";
  const isField = isKind(first, ["PropertyDeclaration", "GetAccessor"]) && checker.hasTrait(symbol, "instantiated");
  if (isField && isGeneric(checker, first) && takesOnTrust(checker, first)) return "chosen";
  if (!isKind(node, accessKinds) || first.is !== "PropertySignature") return undefined;
  return isInPackagesObject(checker, node) ? "declared" : declaredOrNothing(checker, node.expression);
}

/** The elements of an array or a set were there for its own guard to see. Those of a cursor or a generator were not. */
function groundInLoop(checker: Checker, loop: Node): Ground {
  if (loop.is !== "ForOfStatement") return { kind: "made" };
  const { expression: source, awaitModifier } = loop;
  const isFresh = isAsserted(source) || withoutTypes(source).is === "CallExpression";
  const isUnseen =
    awaitModifier ||
    isExternalClass(checker, checker.typeAt(source)) ||
    isIterator(checker, checker.typeAt(source)) ||
    (isFresh && hidesValues(checker, checker.typeAt(source)));
  return isUnseen ? groundOfContents(checker, source) : { kind: "made" };
}

/** `rows<User>()`: an iterator that is fresh from a call, and whose elements will have their type on someone's word. */
export function isUnseenIterator(checker: Checker, value: Node): boolean {
  const call = withoutTypes(value);
  if (call.is !== "CallExpression" || !mayBeTrusted(checker, call)) return false;
  if (!isTrusted(groundOfOutcome(checker, call) ?? "made")) return false;
  const [type, code] = [checker.typeAt(call), implementationCalledBy(checker, call)];
  return hidesValues(checker, type) && !isPending(checker, type) && (!code || takesOnTrust(checker, code));
}

/** `[...rows<User>()]`. Beside other elements, the program's own would be taken for the iterator's. */
function isGathered(checker: Checker, { elements }: Node<"ArrayLiteralExpression">): boolean {
  return (
    elements.length > 0 && elements.every((it) => it.is === "SpreadElement" && isUnseenIterator(checker, it.expression))
  );
}

/** A package may intersect its own object with the program's type, as for a document, whose getters a guard does not run. */
function isInPackagesObject(checker: Checker, { expression }: Access): boolean {
  const arms = armsOfType(checker, checker.coarseTypeAt(expression));
  return arms.some((arm) => checker.classify(arm).is === "intersection" && isPackagesObject(checker, arm));
}

/** A member of what is only declared is only declared too. */
function declaredOrNothing(checker: Checker, object: Node): OriginKind | undefined {
  if (isCastGlobal(object)) return "declared";
  const inner = withoutTypes(object);
  return castsOf(object).length === 0 &&
    !isKind(inner, callKinds) &&
    inner.is !== "AwaitExpression" &&
    groundOf(checker, inner).kind === "declared"
    ? "declared"
    : undefined;
}

/** Each name that takes a part of a package's tuple is a read of its own. A function of the project may hand the tuple on. */
function groundOfElement(checker: Checker, element: Node<"BindingElement">): OriginKind {
  if (element.parent.is === "ObjectBindingPattern") {
    const isPossible = mayBeTrustedMember(checker, spellingOf(element.propertyName ?? element.name));
    return (isPossible && groundOfRead(checker, element)) || "made";
  }
  const initializer = initializerOf(element.parent.parent);
  const call = initializer && withoutTypes(initializer);
  if (call?.is !== "CallExpression" || checker.classify(checker.typeAt(call)).is !== "tuple") return "made";
  const givesTuple = ({ node, path }: Step) =>
    path.length === 0 &&
    node.is === "CallExpression" &&
    isCallOfPackage(checker, node) &&
    groundOfCall(checker, node) === "chosen";
  return trace(checker, call, "same").ends.some(givesTuple) ? "chosen" : "made";
}

export function isCallOfPackage(checker: Checker, call: Call): boolean {
  const signature = signatureCalledBy(checker, call);
  return signature !== undefined && authorOf(signature) === "package";
}
