import type { Checker } from "../checker.js";
import { perChecker } from "../memoize.js";
import { isKind, type Node } from "../syntax/node.js";
import { annotationOf, forEachChild, isOwn } from "../syntax/syntax.js";
import { enclosing } from "../syntax/tree.js";

/** A name in an annotation. */
export interface Reference {
  node: Node;
  /** Absent where the name leads nowhere. */
  declaration: Node | undefined;
  /** The module of the import that brings the name into the file. */
  imported: Node | undefined;
}

export function referenceAt(checker: Checker, node: Node): Reference | undefined {
  return isKind(node, ["TypeReference", "ImportType"]) ? resolve(checker, node) : undefined;
}

const resolve = perChecker((checker, node: Node<"TypeReference" | "ImportType">): Reference => {
  const name = node.is === "TypeReference" ? node.typeName : node.qualifier;
  const symbol = name && checker.symbolAt(name);
  const declarations = symbol ? checker.declarationsOf(checker.resolveAlias(symbol)) : [];
  const declaration = declarations.find((found) => isAlias(found)) ?? declarations[0];
  return { node, declaration, imported: declaration || !name ? undefined : importOf(checker, name) };
});

function importOf(checker: Checker, name: Node): Node | undefined {
  let first = name;
  while (first.is === "QualifiedName") first = first.left;
  const symbol = checker.symbolAt(first);
  const [binding] = symbol ? checker.declarationsOf(symbol) : [];
  return binding && enclosing(binding, ["ImportDeclaration", "JSImportDeclaration", "JSDocImportTag"])?.moduleSpecifier;
}

export function isAlias(declaration: Node | undefined): boolean {
  return isKind(declaration, ["TypeAliasDeclaration", "JSTypeAliasDeclaration", "JSDocTypedefTag"]);
}

/**
 * The names in an annotation and in the project's aliases behind it. The members of a type literal are left out: they
 * are annotations of their own.
 */
export const referencesIn = perChecker((checker, annotation: Node): readonly Reference[] => {
  const found: Reference[] = [];
  const followed = new Set<Node>();
  const visit = (node: Node) => {
    if (isKind(node, ["TypeLiteral", "JSDocTypeLiteral", "FunctionType", "ConstructorType"])) return;
    const reference = referenceAt(checker, node);
    if (reference) found.push(reference);
    const alias = reference?.declaration;
    if (alias && isAlias(alias) && !followed.has(alias) && isOwn(alias)) {
      followed.add(alias);
      const target = annotationOf(alias);
      if (target) visit(target);
    }
    forEachChild(node, visit);
  };
  visit(annotation);
  return found;
});
