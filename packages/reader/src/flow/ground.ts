// Why the compiler believes that a value has its type.
import type { Checker, TypeSymbol } from "../checker.js";
import { isCallTo } from "../knowledge/language.js";
import { isCastGlobal } from "../knowledge/outside.js";
import { armsOfType } from "../lower/arms.js";
import { isPackagesObject } from "../lower/package-members.js";
import { perReading } from "../memoize.js";
import { castsOf, receiverOf, withoutTypes } from "../syntax/expressions.js";
import { accessKinds, callKinds, isKind, literalKinds, type Access, type Call, type Node } from "../syntax/node.js";
import { authorOf, isOwn } from "../syntax/syntax.js";
import { hasTypeArguments, initializerOf, nameOf, statementOf } from "../syntax/tree.js";
import { groundOfCall, groundOfOutcome, takesOnTrust } from "./call-ground.js";
import { promiseFor } from "./call-sources.js";
import { groundOfCallback } from "./callback-ground.js";
import { groundOfContents } from "./contents-ground.js";
import { isOnlyDeclared, signatureCalledBy, symbolBehind } from "./declarations.js";
import { carries } from "./generics.js";
import { givesUnseen, groundInLoop, isGathered } from "./iterators.js";
import { isLocalName } from "./mentions.js";
import { trace, type Step } from "./trace.js";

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
  if (node.is === "Identifier" && isLocalName(node)) return { kind: "made" };
  if (!isKind(node, callKinds)) return { kind: groundOfRead(checker, node) ?? "made" };
  // A type argument is a claim about what is still to come as well.
  return { kind: (hasTypeArguments(node) ? groundOfOutcome : groundOfCall)(checker, node) ?? "made" };
});

function groundOfRead(checker: Checker, node: Node): OriginKind | undefined {
  const symbol = symbolBehind(checker, node);
  const [first, ...others] = symbol ? checker.declarationsOf(symbol) : [];
  if (!symbol || !first || first.is === "IndexSignature") return undefined;
  if (carries(checker, symbol)) {
    // The language's own objects hold what the program put in, but for the outcome of a promise or of an iterator.
    const isOutcome = ({ node: source }: Step) =>
      source.is === "AwaitExpression" || (isCallTo(source, ["next"]) && givesUnseen(checker, receiverOf(source)));
    return authorOf(first) !== "language" || trace(checker, node, "derived").steps.some(isOutcome)
      ? "chosen"
      : undefined;
  }
  if ([first, ...others].some((declaration) => isOnlyDeclared(checker, declaration))) return "declared";
  if (!isOwn(first)) return "package";
  if (holdsOnTrust(checker, node, symbol, first)) return "chosen";
  if (!isKind(node, accessKinds) || first.is !== "PropertySignature") return undefined;
  return isInPackagesObject(checker, node) ? "declared" : declaredOrNothing(checker, node.expression);
}

/** Whether generic code has put what nobody has vouched for into a member, of a class or of an object that it wrote out. */
function holdsOnTrust(checker: Checker, read: Node, member: TypeSymbol, declaration: Node): boolean {
  const isField = isKind(declaration, ["PropertyDeclaration", "GetAccessor", "Parameter"]);
  const name = (isField || isKind(declaration.parent, literalKinds)) && nameOf(declaration);
  if (!name || !checker.hasTrait(member, "instantiated") || checker.hasTrait(member, "method")) return false;
  return checker.typeAt(name) !== checker.typeOfSymbol(member) && takesOnTrust(checker, isField ? declaration : read);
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
  if (element.parent.is === "ObjectBindingPattern") return groundOfRead(checker, element) ?? "made";
  const initializer = initializerOf(element.parent.parent);
  if (givesUnseen(checker, initializer)) return "chosen";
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
