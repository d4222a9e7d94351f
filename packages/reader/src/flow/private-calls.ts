// The functions that only their own file can call, and that it never hands on.
import { componentBehind } from "../components/names.js";
import { perNode } from "../memoize.js";
import type { Implementation } from "../syntax/functions.js";
import { isKind, type Node, type SourceFile } from "../syntax/node.js";
import { fileOf } from "../syntax/syntax.js";
import { hasModifier, initializerOf, nameOf, scopeOf, spellingOf, statementOf } from "../syntax/tree.js";
import { namesakesIn } from "./mentions.js";

/** Every call that can reach a function, if they can all be seen. It goes by spelling, so some may be of a namesake. */
export const allCallsOf: (fn: Implementation) => Node<"CallExpression">[] | undefined = perNode((fn) => {
  const holder = fn.parent.is === "VariableDeclaration" && initializerOf(fn.parent) === fn ? fn.parent : fn;
  const name = nameOf(holder);
  if (!name || !isPrivate(holder, name) || (holder !== fn && nameOf(fn))) return undefined;
  const calls: Node<"CallExpression">[] = [];
  for (const mention of namesakesIn(fileOf(fn), spellingOf(name) ?? "")) {
    if (mention === name) continue;
    const callee = mention.is === "PrivateIdentifier" ? mention.parent : mention;
    if (callee.parent.is !== "CallExpression" || callee.parent.expression !== callee) return undefined;
    calls.push(callee.parent);
  }
  return calls;
});

function isPrivate(holder: Node, name: Node): boolean {
  if (holder.is === "MethodDeclaration") return name.is === "PrivateIdentifier" && !holder.modifiers;
  if (!isKind(holder, ["FunctionDeclaration", "VariableDeclaration"]) || name.is !== "Identifier") return false;
  const file = fileOf(holder);
  return !hasModifier(statementOf(holder), "ExportKeyword") && (scopeOf(holder) !== file || hidesItsNames(file));
}

/** Other scripts can call the functions of a classic script, and the markup those of a component. */
const hidesItsNames = perNode((file: SourceFile): boolean => {
  const isModule = file.statements.some(
    (node) => node.is === "ImportDeclaration" || hasModifier(node, "ExportKeyword"),
  );
  return isModule && !componentBehind(file.fileName);
});
