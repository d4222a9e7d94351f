import type { Checker, Node } from "../checker.js";
import { perChecker } from "../memoize.js";
import { isKind } from "../syntax/nodes.js";

/** A name in an annotation. */
export interface Reference {
  node: Node;
  /** Absent where the name leads nowhere. */
  declaration: Node | undefined;
  /** The import that brings the name into the file. */
  imported: Node | undefined;
}

export function referenceAt(checker: Checker, node: Node): Reference | undefined {
  return isKind(checker, node, "TypeReference", "ImportType") ? resolve(checker, node) : undefined;
}

const resolve = perChecker((checker, node: Node): Reference => {
  const name = node.typeName ?? node.qualifier;
  const symbol = name && checker.symbolAt(name);
  const declarations = symbol ? checker.declarationsOf(checker.resolveAlias(symbol)) : [];
  const declaration = declarations.find((found) => isAlias(checker, found)) ?? declarations[0];
  return { node, declaration, imported: declaration || !name ? undefined : importOf(checker, name) };
});

function importOf(checker: Checker, name: Node): Node | undefined {
  let first = name;
  while (first.left) first = first.left;
  const symbol = checker.symbolAt(first);
  let node = symbol && checker.declarationsOf(symbol)[0];
  while (node && !node.moduleSpecifier) node = node.parent;
  return node;
}

export function isAlias(checker: Checker, declaration: Node | undefined): boolean {
  return isKind(checker, declaration, "TypeAliasDeclaration", "JSTypeAliasDeclaration", "JSDocTypedefTag");
}

/**
 * The names in an annotation and in the project's aliases behind it. The members of a type literal are left out: they
 * are annotations of their own.
 */
export const referencesIn = perChecker((checker, annotation: Node): readonly Reference[] => {
  const found: Reference[] = [];
  const followed = new Set<Node>();
  const visit = (node: Node) => {
    if (isKind(checker, node, "TypeLiteral", "JSDocTypeLiteral", "FunctionType", "ConstructorType")) return;
    const reference = referenceAt(checker, node);
    if (reference) found.push(reference);
    const alias = reference?.declaration;
    if (alias && isAlias(checker, alias) && !followed.has(alias) && checker.originOf(alias) === "project") {
      followed.add(alias);
      const target = checker.annotationOf(alias);
      if (target) visit(target);
    }
    checker.forEachChild(node, visit);
  };
  checker.prefetch?.({ namesIn: [annotation] });
  visit(annotation);
  return found;
});
