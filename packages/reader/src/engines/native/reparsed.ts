// TypeScript 7 turns JSDoc into syntax: a `@this` into a parameter, a cast into an `as`, a `@typedef` into a statement.
// The reader must see only what stands in the code, so these nodes are taken out of the fields that it follows.
import { isJavaScript } from "../../disk/paths.js";
import type { Ast, Server } from "./server.js";

const LISTS = ["parameters", "statements", "modifiers"];
const OPERANDS = ["expression", "initializer", "right", "objectAssignmentInitializer"];

const tidied = new WeakSet<Ast.SourceFile>();

/** The `this` parameter that a function's `@this` became. */
export const documentedThis = new WeakMap<Ast.Node, Ast.ParameterDeclaration>();
/** The type that JSDoc asserts of the expression in a pair of parentheses. */
export const documentedCast = new WeakMap<Ast.Node, Ast.Node>();
/** The type that JSDoc says such an expression satisfies. */
export const documentedSatisfies = new WeakMap<Ast.Node, Ast.Node>();

export function inJavaScript({ ast }: Server, node: Ast.Node): boolean {
  return (node.flags & ast.NodeFlags.JavaScriptFile) !== 0;
}

export function isReparsed({ ast }: Server, node: Ast.Node): boolean {
  return (node.flags & ast.NodeFlags.Reparsed) !== 0;
}

/** Whether a type is spelled as a run of `@property` or dotted `@param` tags, and not in braces. */
export function isMadeOfTags(server: Server, node: Ast.Node): boolean {
  const { TypeLiteral, ArrayType } = server.ast.SyntaxKind;
  const { kind } = node;
  return (kind === TypeLiteral || kind === ArrayType) && isReparsed(server, node) && node.getText().startsWith("@");
}

/** What a `@type` or `@satisfies` wrapped in an operator, or else the node itself. */
export function unwrap(server: Server, node: Ast.Node): Ast.Node {
  const { SyntaxKind } = server.ast;
  if (node.kind !== SyntaxKind.AsExpression && node.kind !== SyntaxKind.SatisfiesExpression) return node;
  const { type, expression } = node as Ast.AsExpression;
  return isReparsed(server, type) ? unwrap(server, expression) : node;
}

export function hideReparsed(server: Server, source: Ast.SourceFile): void {
  if (tidied.has(source)) return;
  tidied.add(source);
  if (isJavaScript(source.fileName)) tidy(server, source);
}

function tidy(server: Server, node: Ast.Node): void {
  let last: Ast.Node | undefined;
  node.forEachChild((child) => {
    if (isReparsed(server, child)) return hideFromLists(server, node, child);
    last = unwrap(server, child);
    if (last !== child) hideWrapper(server, node, child as Ast.AsExpression, last);
    tidy(server, last);
  });
  // The API has no field for the `@type` of a whole function, and then takes the wrong child for the body.
  const { body } = node as Ast.FunctionDeclaration;
  if (body && body !== last) replace(node, "body", last);
}

function hideFromLists(server: Server, parent: Ast.Node, child: Ast.Node): void {
  if (child.kind === server.ast.SyntaxKind.Parameter) documentedThis.set(parent, child as Ast.ParameterDeclaration);
  for (const name of LISTS) {
    const list = Reflect.get(parent, name) as Iterable<Ast.Node> | undefined;
    if (list)
      replace(
        parent,
        name,
        [...list].filter((item) => item !== child),
      );
  }
}

function hideWrapper(server: Server, parent: Ast.Node, wrapper: Ast.AsExpression, operand: Ast.Node): void {
  (wrapper.kind === server.ast.SyntaxKind.AsExpression ? documentedCast : documentedSatisfies).set(
    parent,
    wrapper.type,
  );
  for (const name of OPERANDS) if (Reflect.get(parent, name) === wrapper) replace(parent, name, operand);
  replace(operand, "parent", parent);
}

function replace(node: Ast.Node, name: string, value: unknown): void {
  Object.defineProperty(node, name, { value, configurable: true, writable: true });
}
