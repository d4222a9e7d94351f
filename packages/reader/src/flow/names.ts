// To learn what `a.b` stands for, the checker works out the type of `a`, and so of much of the function around it. One
// look through the program's declarations shows most members, by their names alone, to be nothing that is taken on trust.
import type { Checker } from "../checker.js";
import { perNode } from "../memoize.js";
import { isKind, type Node, type SourceFile } from "../syntax/node.js";
import { annotationOf, authorOf, forEachChild } from "../syntax/syntax.js";
import { childrenOf, isAmbient, isJavaScript, nameTextOf, spellingOf } from "../syntax/tree.js";

interface Names {
  /** The members whose type is a type argument, or that the project only declares. */
  members: Set<string>;
  /** The same for the functions and methods, by their results. */
  callees: Set<string>;
}

/** An engine that would have to fetch each file rules nothing out. */
const namesIn = perNode((checker: Checker): Names | undefined => {
  const files = checker.sourceFiles?.();
  const names: Names = { members: new Set(), callees: new Set() };
  for (const { members, callees } of files?.map(namesInFile) ?? []) {
    for (const name of members) names.members.add(name);
    for (const name of callees) names.callees.add(name);
  }
  return files && names;
});

export function mayBeTrustedMember(checker: Checker, name: string | undefined): boolean {
  return name !== undefined && (namesIn(checker)?.members.has(name) ?? true);
}

export function mayBeTrustedCallee(checker: Checker, name: string | undefined): boolean {
  return name === undefined || (namesIn(checker)?.callees.has(name) ?? true);
}

/** A file that has not changed outlives its checker, and is looked through only once. */
const namesInFile = perNode((file: SourceFile): Names => {
  const [members, callees] = [new Set<string>(), new Set<string>()];
  const author = authorOf(file);
  const isProject = author === "project";
  const isScript = isJavaScript(file);
  const typeParameters = new Set<string>();
  let mentions = 0;

  const visit = (node: Node): void => {
    const { is } = node;
    if (is === "Identifier" || is === "LiteralType") return;
    if (is === "TypeParameter") typeParameters.add(node.name.text);
    if (is === "ThisType" || (is === "TypeReference" && typeParameters.has(spellingOf(node.typeName) ?? "")))
      mentions++;
    const before = mentions;
    forEachChild(node, visit);
    const isFunction = is === "MethodSignature" || is === "MethodDeclaration" || is === "FunctionDeclaration";
    const name =
      isFunction || isKind(node, valueKinds) || (is === "Parameter" && node.modifiers) ? nameTextOf(node) : undefined;
    if (name === undefined) return;
    // JSDoc is not visited, so there a `@template` anywhere in the file must do.
    const isGenericHere =
      mentions > before || (isScript && hasTemplates) || (isProject && !isAnnotated(node) && typeParameters.size > 0);
    const isDeclared = isProject && (is === "MethodSignature" || is === "PropertySignature" || isAmbient(node));
    if (
      !isFunction &&
      (isDeclared ? is !== "PropertySignature" || isAmbient(node) || isAdded(node.parent) : isGenericHere)
    )
      members.add(name);
    // The type of a property may be a generic function that is declared elsewhere.
    const mayBeFunction =
      !isFunction && (author === "package" || (isProject && is !== "VariableDeclaration" && !isScript));
    if ((isGenericHere && author !== "language") || isDeclared || mayBeFunction) callees.add(name);
  };
  const hasTemplates = isScript && file.text.includes("@template");
  for (const statement of file.statements) {
    typeParameters.clear();
    visit(statement);
  }
  return { members, callees };
});

const valueKinds = [
  "PropertySignature",
  "PropertyDeclaration",
  "GetAccessor",
  "VariableDeclaration",
  "PropertyAssignment",
  "ShorthandPropertyAssignment",
  "ExportSpecifier",
] as const;

/** An inferred type may rest on a type parameter that is not named. */
function isAnnotated(node: Node): boolean {
  return annotationOf(node) !== undefined || node.is === "VariableDeclaration";
}

function isAdded(holder: Node): boolean {
  return holder.parent.is === "IntersectionType" || childrenOf(holder).some(({ is }) => is === "HeritageClause");
}
