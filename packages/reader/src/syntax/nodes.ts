import type { Location, Span } from "@typewarden/shape";
import type { Checker, Node, SourceFile } from "../checker.js";
import { isJavaScript as hasJavaScriptName } from "../disk/paths.js";
import { perChecker } from "../memoize.js";

export const functionKinds = [
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunction",
  "MethodDeclaration",
  "Constructor",
  "GetAccessor",
  "SetAccessor",
];

export const classKinds = ["ClassDeclaration", "ClassExpression"];

export function isKind(checker: Checker, node: Node | undefined, ...kinds: string[]): boolean {
  return node !== undefined && kinds.includes(checker.kindOf(node));
}

export function hasModifier(checker: Checker, node: Node, ...kinds: string[]): boolean {
  return node.modifiers?.some((modifier) => isKind(checker, modifier, ...kinds)) ?? false;
}

/** The nearest node of one of the kinds, starting with the node's parent. */
export function enclosing(checker: Checker, node: Node, ...kinds: string[]): Node | undefined {
  let ancestor: Node | undefined = node.parent;
  while (ancestor && !kinds.includes(checker.kindOf(ancestor))) ancestor = ancestor.parent;
  return ancestor;
}

const kindsWithoutCode = new Set([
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

/** The nodes of the wanted kinds outside types, in the order of the text but innermost first. */
export function codeNodesOf(checker: Checker, root: Node, isWanted: (kind: string) => boolean): Node[] {
  const found: Node[] = [];
  const stack: Node[] = [root];
  const push = (child: Node) => void stack.push(child);
  while (stack.length > 0) {
    const node = stack.pop()!;
    const kind = checker.kindOf(node);
    if (isWanted(kind)) found.push(node);
    if (!kindsWithoutCode.has(kind)) checker.forEachChild(node, push);
  }
  return found.reverse();
}

export function withoutParentheses(checker: Checker, node: Node): Node {
  let inner = node;
  while (isKind(checker, inner, "ParenthesizedExpression")) inner = checker.castOf(inner)?.operand ?? inner.expression!;
  return inner;
}

const wrappers = [
  "ParenthesizedExpression",
  "AsExpression",
  "TypeAssertionExpression",
  "SatisfiesExpression",
  "NonNullExpression",
];

/** The expression as it is left when types are stripped. */
export function withoutTypes(checker: Checker, node: Node): Node {
  let inner = node;
  while (wrappers.includes(checker.kindOf(inner))) inner = inner.expression!;
  return inner;
}

/** The outermost of the parentheses and assertions around an expression. */
export function withWrappers(checker: Checker, node: Node): Node {
  let outer = node;
  while (isKind(checker, outer.parent, ...wrappers)) outer = outer.parent;
  return outer;
}

export function spanOf(checker: Checker, node: Node): Span {
  const inner = withoutParentheses(checker, node);
  return [checker.startOf(inner), inner.end];
}

/** A node's text on one line and without comments, cut to a length that suits a message. */
export function textOf(checker: Checker, node: Node): string {
  const text = checker.fileOf(node).text.slice(checker.startOf(node), node.end);
  if (/^[\w.[\]]*$/.test(text)) return text;
  const line = text
    .slice(0, 2000)
    .replace(/("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`)|\/\*[^]*?\*\/|\/\/.*|\n\s*\*(?!\/)/g, "$1")
    .replace(/\s+/g, " ")
    .replace(/^\| /, "")
    // JSDoc's mark of an optional parameter or member is no part of the type.
    .replace(/=$/, "")
    .trim();
  return shorten(line);
}

export function shorten(text: string): string {
  return text.length > 120 ? `${text.slice(0, 119)}…` : text;
}

const lineStarts = new WeakMap<SourceFile, number[]>();

export function locationOf(checker: Checker, node: Node): Location {
  const file = checker.fileOf(node);
  let starts = lineStarts.get(file);
  if (!starts) {
    const breaks = file.text.matchAll(/\r\n?|[\n\u2028\u2029]/g);
    starts = [0, ...Array.from(breaks, (match) => match.index + match[0].length)];
    lineStarts.set(file, starts);
  }
  const offset = checker.startOf(node);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return { file: file.fileName, line: low + 1, column: offset - starts[low]! + 1 };
}

export function isJavaScript(checker: Checker, node: Node): boolean {
  return isJavaScriptFile(checker, checker.fileOf(node));
}

const isJavaScriptFile = perChecker((_, file: SourceFile) => hasJavaScriptName(file.fileName));
