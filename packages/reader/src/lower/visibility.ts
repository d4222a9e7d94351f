import type { Checker, Type, TypeSymbol } from "../checker.js";
import { perNode } from "../memoize.js";
import { isKind, type Node } from "../syntax/node.js";
import { isOwn, isInStandardLibrary } from "../syntax/syntax.js";
import { tagsOf } from "../syntax/tags.js";
import { hasModifier, isJavaScript, nameOf } from "../syntax/tree.js";

export function authorOfMember(checker: Checker, symbol: TypeSymbol): "project" | "package" | "platform" {
  const [declaration] = checker.declarationsOf(symbol);
  if (!declaration || isOwn(declaration)) return "project";
  return isInStandardLibrary(declaration) ? "platform" : "package";
}

export function isMethod(checker: Checker, symbol: TypeSymbol): boolean {
  return (
    checker.hasTrait(symbol, "method") ||
    isKind(checker.declarationsOf(symbol)[0], ["FunctionDeclaration", "MethodSignature"])
  );
}

/** Whether a type is that of the instances of one of the project's classes. */
export function isOwnClass(checker: Checker, type: Type): boolean {
  const symbol = checker.classifySimple(type) ? undefined : checker.symbolOfType(type);
  return symbol !== undefined && checker.hasTrait(symbol, "class") && checker.declarationsOf(symbol).every(isOwn);
}

/** Whether a member's name marks it as internal. */
export function isHidden({ name }: TypeSymbol): boolean {
  return /^[_~$]/.test(name);
}

export function isPublic(checker: Checker, symbol: TypeSymbol): boolean {
  const [declaration] = checker.declarationsOf(symbol);
  return !declaration || declaresPublic(declaration);
}

const declaresPublic = perNode((declaration: Node) => {
  if (nameOf(declaration)?.is === "PrivateIdentifier") return false;
  if (hasModifier(declaration, "PrivateKeyword", "ProtectedKeyword")) return false;
  if (!isJavaScript(declaration)) return true;
  return !tagsOf(declaration).some(({ name }) => name === "private" || name === "protected");
});
