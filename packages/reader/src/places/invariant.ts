import type { Checker } from "../checker.js";
import { anything } from "../lower/table.js";
import { classKinds, isKind, type ClassNode } from "../syntax/node.js";
import { fileOf } from "../syntax/syntax.js";
import { tagsOf } from "../syntax/tags.js";
import { statementOf } from "../syntax/tree.js";
import type { Finder } from "./place.js";

/** Contracts need no types, except that a subclass cannot see its base's comments. */
export const findInheritedInvariant: Finder<ClassNode["is"]> = (node, { checker }) => {
  const classes = new Set([node]);
  for (const derived of classes) for (const base of basesOf(checker, derived)) classes.add(base);
  const tags = [...classes]
    .slice(1)
    .flatMap((base) => tagsOf(base.parent.is === "VariableDeclaration" ? statementOf(base.parent) : base));
  const tag = tags.find(({ name }) => name === "invariant");
  if (!tag) return [];
  const site = { kind: "invariant", node: node.name ?? node, owner: node, path: "this", expected: tag.text } as const;
  return [
    {
      ...site,
      role: "signature",
      values: [],
      type: undefined,
      lower: anything,
      placement: { at: "class", end: node.end },
    },
  ];
};

function basesOf(checker: Checker, node: ClassNode): ClassNode[] {
  const clause = node.heritageClauses?.find(({ token }) => node.syntax.kindNamed(token) === "ExtendsKeyword");
  const expression = clause?.types[0]?.expression;
  const symbol = expression && checker.symbolOfType(checker.typeAt(expression));
  const classes = (symbol ? checker.declarationsOf(symbol) : []).filter((found) => isKind(found, classKinds));
  return classes.filter((base) => !fileOf(base).isDeclarationFile);
}
