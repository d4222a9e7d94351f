import { present } from "@typewarden/shape";
import { documentedCast, documentedSatisfies, documentedThis, inJavaScript, isReparsed } from "./reparsed.js";
import type { Ast, Server } from "./server.js";

type Typed = Ast.Node & { type?: Ast.Node };

/** Finds written types. Most of those in JSDoc the compiler has already copied to where TypeScript would have them. */
export function annotationFinders(server: Server) {
  const { ast } = server;
  const { SyntaxKind } = ast;

  function documentedTypeOf(node: Ast.Node): Ast.Node | undefined {
    const tag = inJavaScript(server, node) ? ast.getJSDocTags(node).find(ast.isJSDocTypeTag) : undefined;
    return (tag?.typeExpression as Typed | undefined)?.type;
  }

  /** The copy is the one that the checker knows, and stands among the children of a node with no field for it. */
  function copyOfDocumentedType(node: Ast.Node): Ast.Node | undefined {
    const written = documentedTypeOf(node);
    if (!written) return undefined;
    return (
      node.forEachChild((child) => (child.pos === written.pos && isReparsed(server, child) ? child : undefined)) ??
      written
    );
  }

  function annotationOf(node: Typed): Ast.Node | undefined {
    if ("parameters" in node && node.parameters) return node.kind === SyntaxKind.GetAccessor ? node.type : undefined;
    if (ast.isSourceFile(node)) return undefined;
    const assigned = ast.isBinaryExpression(node.parent) && node.parent.left === node;
    return node.type ?? copyOfDocumentedType(assigned ? node.parent : node);
  }

  function thisAnnotationOf(fn: Ast.FunctionDeclaration): Ast.Node | undefined {
    const first = documentedThis.get(fn) ?? fn.parameters[0];
    return first && ast.isIdentifier(first.name) && first.name.text === "this" ? first.type : undefined;
  }

  function documentedNameOf(parameter: Ast.ParameterDeclaration): string | undefined {
    const name = inJavaScript(server, parameter) ? ast.getJSDocParameterTags(parameter)[0]?.name : undefined;
    return (name && ast.isIdentifier(name) && name.text) || undefined;
  }

  function documentedRestOf(fn: Ast.Node): { name: string; element: Ast.Node } | undefined {
    const tag = ast.getJSDocTags(fn).findLast(ast.isJSDocParameterTag);
    const type = (tag?.typeExpression as Typed | undefined)?.type as Typed | undefined;
    return type?.kind === SyntaxKind.JSDocVariadicType
      ? { name: present(tag).name.getText(), element: present(type.type) }
      : undefined;
  }

  function castOf(node: Ast.Node): { operand: Ast.Node; annotation: Ast.Node } | undefined {
    if (ast.isAsExpression(node) || ast.isTypeAssertion(node))
      return { operand: node.expression, annotation: node.type };
    if (!ast.isParenthesizedExpression(node)) return undefined;
    const annotation = documentedCast.get(node);
    return annotation && { operand: node.expression, annotation };
  }

  function satisfiesOf(node: Ast.Node): { operand: Ast.Node; annotation: Ast.Node } | undefined {
    if (ast.isSatisfiesExpression(node)) return { operand: node.expression, annotation: node.type };
    const annotation = documentedSatisfies.get(node);
    if (annotation && ast.isVariableDeclaration(node) && node.initializer)
      return { operand: node.initializer, annotation };
    return annotation && ast.isParenthesizedExpression(node) ? { operand: node.expression, annotation } : undefined;
  }

  return {
    annotationOf,
    returnAnnotationOf: (fn: Typed) => fn.type,
    thisAnnotationOf,
    signatureAnnotationOf: (fn: Ast.Node) =>
      ast.isFunctionDeclaration(fn) || ast.isMethodDeclaration(fn) ? copyOfDocumentedType(fn) : undefined,
    documentedNameOf,
    documentedRestOf,
    yieldAnnotationOf: () => undefined,
    castOf,
    satisfiesOf,
  };
}
