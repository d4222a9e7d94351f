import { itemAt } from "@typewarden/shape";
import { memoize } from "../../memoize.js";
import type { Ast, Server } from "./server.js";

/**
 * Gives equal keys to the names of type references that must mean the same: those that are spelled alike, and have the
 * same nearest node around them that could declare a type. Any other node is its own key.
 */
export function typeNameKeys({ ast }: Server): (node: Ast.Node) => unknown {
  const { SyntaxKind, NodeFlags } = ast;
  const scopeKinds = new Set([
    SyntaxKind.SourceFile,
    SyntaxKind.ModuleBlock,
    SyntaxKind.CaseBlock,
    SyntaxKind.ClassExpression,
    SyntaxKind.MappedType,
  ]);
  const typeKinds = new Set([
    SyntaxKind.ClassDeclaration,
    SyntaxKind.InterfaceDeclaration,
    SyntaxKind.TypeAliasDeclaration,
    SyntaxKind.EnumDeclaration,
    SyntaxKind.ModuleDeclaration,
    SyntaxKind.ImportEqualsDeclaration,
  ]);
  const declaresTypes = memoize((block: Ast.Block) => block.statements.some(({ kind }) => typeKinds.has(kind)));
  const parametersOf = memoize((node: Ast.FunctionDeclaration) =>
    (node.typeParameters ?? []).map(({ name }) => name.text),
  );
  const firstsIn = memoize((_scope: Ast.Node) => new Map<string, Ast.Node>());

  function mayDeclare(node: Ast.Node, name: string): boolean {
    // Only one branch of a conditional type sees what it infers.
    if (scopeKinds.has(node.kind) || node.parent.kind === SyntaxKind.ConditionalType) return true;
    if (ast.isBlock(node)) return declaresTypes(node);
    const generic = node as Ast.FunctionDeclaration;
    return generic.typeParameters !== undefined && parametersOf(generic).includes(name);
  }

  const keyOfName = memoize((name: Ast.Node) => {
    const text = name.getText();
    const first = itemAt(text.split(".", 1), 0).trim();
    let scope = name.parent;
    while (!mayDeclare(scope, first)) scope = scope.parent;
    const firsts = firstsIn(scope);
    if (!firsts.has(text)) firsts.set(text, name);
    return firsts.get(text);
  });

  // JSDoc declares types in comments, where this does not look.
  return (node) =>
    node.parent?.kind === SyntaxKind.TypeReference && !(node.flags & NodeFlags.JavaScriptFile) ? keyOfName(node) : node;
}
