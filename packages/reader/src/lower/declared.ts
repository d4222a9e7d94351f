// What the declaration of a type says about it.
import type { Checker, Type, TypeSymbol } from "../checker.js";
import type { Node } from "../syntax/node.js";

/** The symbol of a class or an interface, if the type is one. */
export function classOrInterfaceOf(checker: Checker, type: Type): TypeSymbol | undefined {
  const symbol = checker.symbolOfType(type);
  return symbol && (checker.hasTrait(symbol, "class") || checker.hasTrait(symbol, "interface")) ? symbol : undefined;
}

/** Where the type itself is declared. */
export function declarationsOfType(checker: Checker, type: Type): readonly Node[] {
  const symbol = checker.symbolOfType(type);
  return symbol ? checker.declarationsOf(symbol) : [];
}

/** Whether the type's own symbol is that of a class, or of a method. */
export function isDeclaredAs(checker: Checker, type: Type, trait: "class" | "method"): boolean {
  const symbol = checker.symbolOfType(type);
  return symbol !== undefined && checker.hasTrait(symbol, trait);
}
