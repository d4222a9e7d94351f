import type { Checker } from "../checker.js";
import { fillingFunctions, isCallTo } from "../knowledge/language.js";
import { isCastGlobal } from "../knowledge/outside.js";
import { calleeOf, castsOf, keyOf, withoutTypes } from "../syntax/expressions.js";
import { accessKinds, bindingKinds, callKinds, isKind, type Node } from "../syntax/node.js";
import { annotationOf } from "../syntax/syntax.js";
import { hasTypeArguments, initializerOf, isJavaScript } from "../syntax/tree.js";
import { isUnvouchedFilling, relaysOnTrust } from "./call-ground.js";
import { declarationsBehind, functionsBehind } from "./declarations.js";
import { isInGenericCode } from "./generics.js";
import { groundOf } from "./ground.js";
import { isLocalName } from "./mentions.js";
import { mayBeTrustedCallee, mayBeTrustedMember } from "./names.js";

/** Rules out most expressions without having the checker work out their types. */
export function mayBeTrusted(checker: Checker, node: Node): boolean {
  if (node.is === "Identifier") return !isLocalName(node);
  if (isKind(node, accessKinds))
    return (
      mayBeTrustedMember(checker, keyOf(node)) ||
      isCastGlobal(node.expression) ||
      isDeclaredGlobal(checker, node.expression) ||
      mayBeDocument(checker, node.expression)
    );
  if (!isKind(node, callKinds)) return false;
  const callee = withoutTypes(calleeOf(node));
  if (hasTypeArguments(node) || castsOf(calleeOf(node)).length > 0) return true;
  if (isKind(callee, accessKinds) && !mayBeTrustedCallee(checker, keyOf(callee)))
    return (
      (isCallTo(node, fillingFunctions) && node.arguments.some((it) => isUnvouchedFilling(checker, it))) ||
      relaysOnTrust(checker, node)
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
      return isKind(declaration, bindingKinds) && (!initializer || withoutTypes(initializer).is === "AwaitExpression");
    })
  );
}
