import type { Checker, Node, Origin, TypeSymbol } from "../checker.js";
import { perChecker } from "../memoize.js";
import { hasModifier, isJavaScript, isKind } from "../syntax/nodes.js";
import { tagsOf } from "../syntax/tags.js";

export function originOfMember(checker: Checker, symbol: TypeSymbol): Origin {
  const [declaration] = checker.declarationsOf(symbol);
  return declaration ? checker.originOf(declaration) : "project";
}

/** Whether a member's name marks it as internal. */
export function isHidden({ name }: TypeSymbol): boolean {
  return /^[_~$]/.test(name);
}

export function isPublic(checker: Checker, symbol: TypeSymbol): boolean {
  const [declaration] = checker.declarationsOf(symbol);
  return !declaration || declaresPublic(checker, declaration);
}

const declaresPublic = perChecker((checker, declaration: Node) => {
  if (isKind(checker, declaration.name, "PrivateIdentifier")) return false;
  if (hasModifier(checker, declaration, "PrivateKeyword", "ProtectedKeyword")) return false;
  if (!isJavaScript(checker, declaration)) return true;
  return !tagsOf(checker, declaration).some(({ name }) => name === "private" || name === "protected");
});
