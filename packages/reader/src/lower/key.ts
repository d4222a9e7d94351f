import type { Key, SymbolKey } from "@typewarden/shape";
import type { TypeSymbol } from "../checker.js";
import { perChecker } from "../memoize.js";
import { withoutTypes } from "../syntax/expressions.js";
import { isKind, type Node } from "../syntax/node.js";
import { isInStandardLibrary } from "../syntax/syntax.js";
import { textOf } from "../syntax/text.js";
import { initializerOf, nameOf, nameTextOf, statementOf } from "../syntax/tree.js";
import type { Table } from "./table.js";

/** Undefined for a symbol whose description is not known, such as a brand that exists only as a type. */
export function keyOf(table: Table, symbol: TypeSymbol): Key | undefined {
  const { checker } = table;
  if (!symbol.name.startsWith("__@")) return symbol.name;
  const name = checker.declarationsOf(symbol).map(nameOf)[0];
  const named = name?.is === "ComputedPropertyName" ? constantIn(checker, name.expression) : undefined;
  return named && symbolKeyOf(table, named);
}

const constantIn = perChecker((checker, key: Node) => checker.symbolAt(nameOf(key) ?? key));

/** How to know at run time the symbol that a constant holds. */
export function symbolKeyOf({ checker, file }: Table, constant: TypeSymbol): SymbolKey | undefined {
  const [declaration] = checker.declarationsOf(checker.resolveAlias(constant));
  if (!declaration) return undefined;
  const name = nameTextOf(declaration) ?? "";
  if (isInStandardLibrary(declaration)) return { symbol: `Symbol.${name}` };
  const initializer = initializerOf(declaration);
  const call = initializer && withoutTypes(initializer);
  if (call?.is !== "CallExpression") return undefined;
  const callee = textOf(call.expression);
  if (callee !== "Symbol" && callee !== "Symbol.for") return undefined;
  const [argument] = call.arguments;
  const description = isKind(argument, ["StringLiteral", "NoSubstitutionTemplateLiteral"]) ? argument.text : undefined;
  // Generated functions have variables by these names.
  if (statementOf(declaration).parent === file && !/^(value|depth|part|length|count|keys?|i|error|site)$/.test(name))
    return { symbol: description ?? name, constant: name };
  if (description === undefined) return undefined;
  return callee === "Symbol" ? { symbol: description } : { symbol: description, registered: true };
}

/** A proxy may make up a member under a symbol that a guard has no way to get hold of, so its absence proves nothing. */
export function isUnobtainable(key: Key): boolean {
  return typeof key !== "string" && !key.registered && !key.constant && !key.symbol.startsWith("Symbol.");
}
