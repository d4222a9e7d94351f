// Finding one's way among nodes, and the fields that many kinds share.
import { isJavaScript as hasJavaScriptName } from "../disk/paths.js";
import { perNode, whileReading } from "../memoize.js";
import { functionKinds, isKind, type Kind, type Node, type SourceFile } from "./node.js";
import { fileOf, forEachChild } from "./syntax.js";

/** The nodes around a node, innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const found: Node[] = [];
  for (let at = node; at.is !== "SourceFile"; at = at.parent) found.push(at.parent);
  return found;
}

/** The nearest node of one of the kinds, starting with the node's parent. */
export function enclosing<K extends Kind>(node: Node, kinds: readonly K[]): Node<K> | undefined {
  for (let at = node; at.is !== "SourceFile"; at = at.parent) if (isKind(at.parent, kinds)) return at.parent;
  return undefined;
}

/** The function whose code a node is part of, or else its file. */
export function scopeOf(node: Node): Node {
  return enclosing(node, functionKinds) ?? fileOf(node);
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && fileOf(outer) === fileOf(inner);
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => void children.push(child));
  return children;
}

/** A node and all within it, in the order of the text but innermost first. It does not look into those that `isClosed`. */
export function nodesIn(root: Node, isClosed: (node: Node) => boolean = () => false): Node[] {
  const found: Node[] = [];
  const stack = [root];
  const push = (child: Node) => void stack.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    found.push(node);
    if (!isClosed(node)) forEachChild(node, push);
  }
  return found.reverse();
}

const kindsWithoutCode = new Set<Kind>([
  "Identifier",
  "ImportDeclaration",
  "InterfaceDeclaration",
  "TypeAliasDeclaration",
  "TypeParameter",
  "TypeReference",
  "TypeLiteral",
  "FunctionType",
  "UnionType",
]);

/** The nodes of a file outside its types. */
export const codeOf: (file: SourceFile) => readonly Node[] = perNode((file) =>
  nodesIn(file, ({ is }) => kindsWithoutCode.has(is)),
);

/** The nodes of a function's body or of a file, without those of the functions within it. */
export const ownCodeOf = whileReading((root: Node): readonly Node[] =>
  nodesIn(root, (node) => kindsWithoutCode.has(node.is) || isKind(node, functionKinds)),
);

export function nameOf(node: Node): Node | undefined {
  return "name" in node ? node.name : undefined;
}

const spelledKinds = [
  "Identifier",
  "PrivateIdentifier",
  "StringLiteral",
  "NumericLiteral",
  "NoSubstitutionTemplateLiteral",
] as const;

/** What a name or a literal key spells. A pattern or a computed key spells nothing. */
export function spellingOf(node: Node | undefined): string | undefined {
  return isKind(node, spelledKinds) ? node.text : undefined;
}

/** What a declaration is called, or the member in `a.b`. */
export function nameTextOf(node: Node | undefined): string | undefined {
  return node && spellingOf(nameOf(node));
}

export function initializerOf(declaration: Node): Node | undefined {
  return "initializer" in declaration ? declaration.initializer : undefined;
}

export function typeArgumentNodesOf(node: Node): readonly Node[] {
  return ("typeArguments" in node && node.typeArguments) || [];
}

export function hasTypeArguments(node: Node): boolean {
  return typeArgumentNodesOf(node).length > 0;
}

export function typeParametersOf(declaration: Node): readonly Node<"TypeParameter">[] {
  return ("typeParameters" in declaration && declaration.typeParameters) || [];
}

export function membersOf(declaration: Node): readonly Node[] {
  return ("members" in declaration && declaration.members) || [];
}

export function hasModifier(node: Node, ...kinds: Kind[]): boolean {
  return "modifiers" in node && (node.modifiers?.some((modifier) => isKind(modifier, kinds)) ?? false);
}

export function isJavaScript(node: Node): boolean {
  return isJavaScriptFile(fileOf(node));
}

const isJavaScriptFile = perNode((file: SourceFile) => hasJavaScriptName(file.fileName));

/** The statement that declares a variable, or the declaration itself for anything else. Comments stand before it. */
export function statementOf(declaration: Node): Node {
  const isListed = declaration.is === "VariableDeclaration" && declaration.parent.is === "VariableDeclarationList";
  return isListed ? declaration.parent.parent : declaration;
}

/** Whether a declaration only promises that something exists: it stands in a `.d.ts` file, or under `declare`. */
export function isAmbient(node: Node): boolean {
  if (node.is === "SourceFile") return node.isDeclarationFile;
  return hasModifier(node, "DeclareKeyword") || isAmbient(node.parent);
}
