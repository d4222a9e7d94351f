// Why the compiler believes that a value has its type.
import type { Checker } from "../checker.js";
import { fillingFunctions } from "../knowledge/language.js";
import { armsOfType } from "../lower/arms.js";
import { isPackagesObject } from "../lower/package-members.js";
import { perChecker } from "../memoize.js";
import { exemptionOf } from "../syntax/exemption.js";
import { argumentsOf, calleeOf, castsOf, isAsserted, keyOf, withoutTypes } from "../syntax/expressions.js";
import { isAsync, isImplementation } from "../syntax/functions.js";
import { accessKinds, callKinds, isKind, type Access, type Call, type Node } from "../syntax/node.js";
import { annotationOf, authorOf, isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { initializerOf, isJavaScript, spellingOf, statementOf, typeArgumentNodesOf } from "../syntax/tree.js";
import { groundOfCall, groundOfCallback, takesOnTrust } from "./call-ground.js";
import { promiseFor } from "./call-sources.js";
import {
  declarationsBehind,
  functionsBehind,
  isOnlyDeclared,
  signatureCalledBy,
  symbolBehind,
} from "./declarations.js";
import { carries, hasGenericResult, isGeneric, isInGenericCode } from "./generics.js";
import { isLocalName } from "./mentions.js";
import { mayBeTrustedCallee, mayBeTrustedMember } from "./names.js";
import { isUndecided } from "./overloads.js";
import { trace, type Step } from "./trace.js";
import { hidesValues, isExternalClass } from "./types.js";
import { piecesOf, untypedPiecesOf } from "./untyped.js";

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
export const groundOf = perChecker((checker, value: Node): Ground => {
  if (value.is === "Parameter") {
    const promise = promiseFor(checker, value);
    return promise ? groundOfContents(checker, promise) : { kind: groundOfCallback(checker, value.parent) };
  }
  if (value.is === "VariableDeclaration") return groundInLoop(checker, statementOf(value));
  if (value.is === "BindingElement") return { kind: groundOfElement(checker, value) };
  const node = withoutTypes(value);
  if (node.is === "AwaitExpression") return groundOfContents(checker, node.expression);
  if (!mayBeTrusted(checker, node)) return { kind: "made" };
  return { kind: (isKind(node, callKinds) ? groundOfCall(checker, node) : groundOfRead(checker, node)) ?? "made" };
});

/** Rules out most expressions without having the checker work out their types. */
function mayBeTrusted(checker: Checker, node: Node): boolean {
  if (node.is === "Identifier") return !isLocalName(node);
  if (isKind(node, accessKinds))
    return (
      mayBeTrustedMember(checker, keyOf(node)) ||
      isDeclaredGlobal(checker, node.expression) ||
      mayBeDocument(checker, node.expression)
    );
  if (!isKind(node, callKinds)) return false;
  const callee = withoutTypes(calleeOf(node));
  if (typeArgumentNodesOf(node).length > 0) return true;
  if (isKind(callee, accessKinds) && !mayBeTrustedCallee(checker, keyOf(callee)))
    return (
      fillingFunctions.includes(keyOf(callee) ?? "") &&
      argumentsOf(node).some((it) => untypedPiecesOf(checker, it).length > 0)
    );
  const code = callee.is === "Identifier" ? functionsBehind(checker, callee) : [];
  return code.length === 0 || code.some((fn) => isInGenericCode(fn) || annotationOf(fn.parent) !== undefined);
}

function isDeclaredGlobal(checker: Checker, object: Node): boolean {
  const inner = withoutTypes(object);
  return isKind(inner, accessKinds)
    ? isDeclaredGlobal(checker, inner.expression)
    : inner.is === "Identifier" && groundOf(checker, inner).kind === "declared";
}

/** A package's object with the program's members is awaited, or comes as an argument or an element. */
function mayBeDocument(checker: Checker, object: Node): boolean {
  const inner = withoutTypes(object);
  if (inner.is !== "Identifier") return inner.is === "AwaitExpression";
  return (
    !isJavaScript(inner) &&
    declarationsBehind(checker, inner).some((declaration) => {
      const initializer = initializerOf(declaration);
      return (
        isKind(declaration, ["Parameter", "VariableDeclaration", "BindingElement"]) &&
        (!initializer || withoutTypes(initializer).is === "AwaitExpression")
      );
    })
  );
}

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
    (isFresh && hidesValues(checker, checker.typeAt(source)));
  return isUnseen ? groundOfContents(checker, source) : { kind: "made" };
}

/** A package may intersect its own object with the program's type, as for a document, whose getters a guard does not run. */
function isInPackagesObject(checker: Checker, { expression }: Access): boolean {
  const arms = armsOfType(checker, checker.coarseTypeAt(expression));
  return arms.some((arm) => checker.classify(arm).is === "intersection" && isPackagesObject(checker, arm));
}

/** A member of what is only declared is only declared too. */
function declaredOrNothing(checker: Checker, object: Node): OriginKind | undefined {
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

/** The same for what a promise or an iterator will give, which no guard has seen unless it was made in guarded code. */
export const groundOfContents = perChecker((checker, source: Node): Ground => {
  const kindAt = (step: Step) => groundOfContentsAt(checker, step);
  const { ends } = trace(checker, source, "element", { isEnd: (step) => kindAt(step) !== undefined });
  const found = ends.find((step) => isTrusted(kindAt(step) ?? "made"));
  if (!found) return { kind: ends.some((step) => kindAt(step) === "package") ? "package" : "checked" };
  // Of several promises together, or of one that is handed on, others may have made a part.
  const isRelayed = found.frames.length > 0;
  return { kind: isRelayed || found.link !== "same" ? "chosen" : (kindAt(found) ?? "chosen"), isRelayed };
});

function groundOfContentsAt(checker: Checker, { node, path }: Step): OriginKind | undefined {
  if (isImplementation(node)) {
    const annotation = returnAnnotationOf(node);
    if (!annotation || typeof path[0] !== "object" || path.length > 1) return undefined;
    if (!hidesValues(checker, checker.typeFromAnnotation(annotation))) return "checked";
    if (hasGenericResult(checker, node)) return "chosen";
    // The guard of an async function waits for its value, and that of a generator sees what it yields.
    return (isAsync(node) || node.asteriskToken) && !exemptionOf(node) ? "checked" : "declared";
  }
  if (path.length > 0) return undefined;
  if (node.is === "AwaitExpression") return "checked";
  if (isKind(node, ["VariableDeclaration", "PropertyDeclaration", "Parameter"]))
    return annotationOf(node) && "declared";
  if (!isKind(node, [...callKinds, ...accessKinds, "Identifier"]) && castsOf(node).length === 0) return undefined;
  if (!hidesValues(checker, checker.typeAt(node))) return "made";
  const casts = castsOf(node);
  if (casts.length > 0) return casts.length === 1 && piecesOf(withoutTypes(node)).length > 0 ? "declared" : "made";
  if (isKind(node, callKinds)) return isUndecided(checker, node) ? "made" : groundOfCall(checker, node);
  const member = declarationsBehind(checker, node).find(
    (declaration) => !isOwn(declaration) || declaration.is === "PropertySignature",
  );
  if (!member) return undefined;
  return isOwn(member) ? "declared" : isGeneric(checker, member) ? "chosen" : "package";
}
