import type { Key, SymbolKey } from "@typewarden/shape";
import type { TypeSymbol } from "../checker.js";
import { isKind, textOf, withoutTypes } from "../syntax/nodes.js";
import type { Table } from "./table.js";

/** Undefined for a symbol whose description is not known, such as a brand that exists only as a type. */
export function keyOf(table: Table, symbol: TypeSymbol): Key | undefined {
  const { checker } = table;
  if (!symbol.name.startsWith("__@")) return symbol.name;
  const expression = checker.declarationsOf(symbol)[0]?.name?.expression;
  const named = expression && checker.symbolAt(expression.name ?? expression);
  return named && symbolKeyOf(table, named);
}

/** How to know at run time the symbol that a constant holds. */
export function symbolKeyOf({ checker, file }: Table, constant: TypeSymbol): SymbolKey | undefined {
  const [declaration] = checker.declarationsOf(checker.resolveAlias(constant));
  if (!declaration) return undefined;
  if (checker.originOf(declaration) === "platform") return { symbol: `Symbol.${declaration.name?.text}` };
  const call = declaration.initializer && withoutTypes(checker, declaration.initializer);
  const callee = call?.arguments && textOf(checker, call.expression!);
  if (callee !== "Symbol" && callee !== "Symbol.for") return undefined;
  const [argument] = call!.arguments!;
  const description = isKind(checker, argument, "StringLiteral", "NoSubstitutionTemplateLiteral")
    ? argument!.text
    : undefined;
  const isOwn = isKind(checker, declaration, "VariableDeclaration") && declaration.parent.parent.parent === file;
  // Generated functions have variables by these names.
  if (isOwn && !/^(value|depth|part|length|count|keys?|i|error|site)$/.test(declaration.name!.text!))
    return { symbol: description ?? declaration.name!.text!, constant: declaration.name!.text! };
  if (description === undefined) return undefined;
  return callee === "Symbol" ? { symbol: description } : { symbol: description, registered: true };
}

/** A proxy may make up a member under a symbol that a guard has no way to get hold of, so its absence proves nothing. */
export function isElusive(key: Key): boolean {
  return typeof key !== "string" && !key.registered && !key.constant && !key.symbol.startsWith("Symbol.");
}
