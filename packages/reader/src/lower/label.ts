import { posix } from "node:path";
import { itemAt, withoutMemberNames } from "@typewarden/shape";
import type { Checker, Type, TypeSymbol } from "../checker.js";
import { perChecker } from "../memoize.js";
import { shorten } from "../syntax/text.js";
import { nameTextOf } from "../syntax/tree.js";
import { orderedPropertiesOf } from "./order.js";

/** A short name for a type. The checker's own printer is far slower, and can take minutes on a large type. */
export const labelOf = perChecker((checker, type: Type) => labelAt(checker, type, 0));

function labelAt(checker: Checker, type: Type, depth: number): string {
  const found = checker.classify(type);
  const inner = (child: Type) => (depth < 2 ? labelAt(checker, child, depth + 1) : "…");
  const named = (name: string, typeArguments: readonly Type[]) => {
    // Left out for a generic type, so that `Box<T>` and `Box<U>` are one shape.
    const isGeneric = typeArguments.some((argument) => checker.classify(argument).is === "constrained");
    const shown = !isGeneric && depth < 2 && typeArguments.length > 0 && typeArguments.length < 3;
    return shown ? fitted(`${name}<${typeArguments.map(inner).join(", ")}>`) : name;
  };
  switch (found.is) {
    case "literal":
      return typeof found.value === "bigint" ? `${found.value}n` : shorten(JSON.stringify(found.value));
    case "template":
    case "casing":
      return shorten(checker.print(type));
    case "nonPrimitive":
      return "object";
    case "unresolved":
    case "deferred":
      return "unknown";
    case "constrained":
      return checker.symbolOfType(type)?.name ?? "unknown";
    case "union":
    case "intersection":
    case "array":
    case "tuple":
    case "object":
      break;
    default:
      return found.is;
  }
  const alias = checker.aliasOf(type);
  if (alias) return named(alias.symbol.name, alias.typeArguments);
  const symbol = checker.symbolOfType(type);
  switch (found.is) {
    case "union":
    case "intersection": {
      if (symbol) return symbol.name;
      const labels = checker.constituentsOf(type).slice(0, 40).map(inner);
      return fitted(labels.join(found.is === "union" ? " | " : " & ").replace("false | true", "boolean"));
    }
    case "array": {
      const element = inner(itemAt(checker.typeArgumentsOf(type), 0));
      return / [|&] /.test(element) ? `(${element})[]` : `${element}[]`;
    }
    case "tuple": {
      const elements = checker.typeArgumentsOf(type).slice(0, found.elements.length).map(inner);
      const marked = elements.map((label, i) => (found.elements[i] === "rest" ? `...${label}[]` : label));
      return fitted(`[${marked.join(", ")}]`);
    }
    case "object":
      if (!symbol || symbol.name.startsWith("__")) return labelOfUnnamed(checker, type);
      if (symbol.name.startsWith('"')) return `typeof import("${moduleNameOf(symbol.name.slice(1, -1))}")`;
      return named(declaredNameOf(checker, symbol), checker.typeArgumentsOf(type));
  }
}

/** `{ id, name }`: enough to know the type by. */
function labelOfUnnamed(checker: Checker, type: Type): string {
  const names = orderedPropertiesOf(checker, type).map(({ name }) => name.replace(/^__@([^@]*).*/, "[$1]"));
  if (names.length === 0) return checker.callSignaturesOf(type).length > 0 ? "function" : "object";
  return `{ ${names.slice(0, 4).join(", ")}${names.length > 4 ? ", …" : ""} }`;
}

/** A label that is too long loses its member names before it loses its end. */
export function fitted(label: string): string {
  return shorten(label) === label ? label : shorten(withoutMemberNames(label));
}

/** A module's symbol is named by its absolute path, which would differ between machines. */
function moduleNameOf(path: string): string {
  const installed = /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
  return installed ?? (/^(\/|[a-z]:\/)/i.test(path) ? `./${posix.basename(path)}` : path);
}

/** The name that a class has at run time, which for a default export is not its symbol's. */
export function declaredNameOf(checker: Checker, symbol: TypeSymbol): string {
  if (symbol.name !== "default" && symbol.name !== "__class") return symbol.name;
  const [declaration] = checker.declarationsOf(symbol);
  return nameTextOf(declaration) ?? nameTextOf(declaration?.parent) ?? symbol.name;
}
