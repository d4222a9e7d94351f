// Why the compiler believes in the type of what a promise or an iterator will give. No guard has seen that, unless it was
// made in guarded code.
import type { Checker } from "../checker.js";
import { isCallTo, pickers } from "../knowledge/language.js";
import { perReading } from "../memoize.js";
import { exemptionOf } from "../syntax/exemption.js";
import { castsOf, withoutTypes } from "../syntax/expressions.js";
import { isAsync, isImplementation } from "../syntax/functions.js";
import { accessKinds, callKinds, isKind, type Node } from "../syntax/node.js";
import { annotationOf, isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { givesOnTrust, groundOfOutcome } from "./call-ground.js";
import { declarationsBehind, implementationCalledBy } from "./declarations.js";
import { hasGenericResult, isGeneric } from "./generics.js";
import { isTrusted, type Ground, type OriginKind } from "./ground.js";
import { isUndecided } from "./overloads.js";
import { trace, type Step } from "./trace.js";
import { hidesValues, isGenericType, isIterator, isPending } from "./types.js";
import { piecesOf } from "./untyped.js";

export const groundOfContents = perReading((checker, source: Node): Ground => {
  const kindAt = (step: Step) => groundOfContentsAt(checker, step);
  const { ends } = trace(checker, source, "element", { isEnd: (step) => kindAt(step) !== undefined });
  const found = ends.find((step) => isTrusted(kindAt(step) ?? "made"));
  if (!found) {
    if (ends.some((step) => kindAt(step) === undefined && isLostInCollection(checker, step))) return { kind: "chosen" };
    return { kind: ends.some((step) => kindAt(step) === "package") ? "package" : "checked" };
  }
  // Of several promises together, or of one that is handed on, others may have made a part.
  const isRelayed = found.frames.length > 0;
  return { kind: isRelayed || found.link !== "same" ? "chosen" : (kindAt(found) ?? "chosen"), isRelayed };
});

/** Whether the way back ends at a collection of promises that the language computed, or that a callback was given. */
function isLostInCollection(checker: Checker, { node, path }: Step): boolean {
  if (!isKind(node, [...callKinds, "Parameter"])) return false;
  if (path.length > 0) return typeof path[0] === "string";
  const type = checker.typeAt(node);
  return hidesValues(checker, type) && !isPending(checker, type) && !isIterator(checker, type);
}

function groundOfContentsAt(checker: Checker, { node, path }: Step): OriginKind | undefined {
  if (isImplementation(node)) {
    const annotation = returnAnnotationOf(node);
    if (!annotation || typeof path[0] !== "object" || path.length > 1) return undefined;
    const isLater = hidesValues(checker, checker.typeFromAnnotation(annotation));
    if (hasGenericResult(checker, node) && (isLater || givesOnTrust(checker, node, node))) return "chosen";
    if (!isLater) return "checked";
    // The guard of an async function waits for its value, and that of a generator sees what it yields.
    return (isAsync(node) || node.asteriskToken) && !exemptionOf(node) ? "checked" : "declared";
  }
  if (path.length > 0) return undefined;
  if (node.is === "AwaitExpression") return "checked";
  if (isKind(node, ["VariableDeclaration", "PropertyDeclaration", "Parameter"]))
    return annotationOf(node) && "declared";
  if (!isKind(node, [...callKinds, ...accessKinds, "Identifier"]) && castsOf(node).length === 0) return undefined;
  // Generic code may hand on a promise without knowing that it is one.
  if (isKind(node, callKinds) && isGenericType(checker, checker.typeAt(node))) return "chosen";
  if (!hidesValues(checker, checker.typeAt(node))) return "made";
  const casts = castsOf(node);
  if (casts.length > 0) return casts.length === 1 && piecesOf(withoutTypes(node)).length > 0 ? "declared" : "made";
  if (isKind(node, callKinds)) {
    if (isUndecided(checker, node)) return "made";
    // A promise that is taken from a collection, as from a cache, has the type that was chosen for the collection.
    return (
      groundOfOutcome(checker, node) ??
      (isCallTo(node, pickers) && !implementationCalledBy(checker, node) ? "chosen" : undefined)
    );
  }
  const member = declarationsBehind(checker, node).find(
    (declaration) => !isOwn(declaration) || declaration.is === "PropertySignature",
  );
  if (!member) return undefined;
  return isOwn(member) ? "declared" : isGeneric(checker, member) ? "chosen" : "package";
}
