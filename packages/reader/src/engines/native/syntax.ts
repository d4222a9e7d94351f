import { perNode } from "../../memoize.js";
import { equipNodes, type Syntax } from "../../syntax/syntax.js";
import { authorOfFile } from "../author.js";
import { kindNames } from "../kind-names.js";
import { annotationFinders } from "./annotations.js";
import { inJavaScript, isMadeOfTags, isReparsed, unwrap } from "./reparsed.js";
import type { Ast, Server } from "./server.js";

/** Makes the compiler's nodes the reader's. The API does not export their class, which that of a file extends. */
export function equip(server: Server, source: Ast.SourceFile): void {
  if ("syntax" in source) return;
  const { ast } = server;
  const kinds = kindNames(ast.SyntaxKind);
  const authorOf = perNode((file: Ast.SourceFile) => authorOfFile(file.fileName, server.isLib));

  function forEachChild(node: Ast.Node, visit: (child: Ast.Node) => void): void {
    if (!inJavaScript(server, node) || node.flags & (ast.NodeFlags.JSDoc | ast.NodeFlags.Reparsed)) {
      return node.forEachChild((child) => void visit(child));
    }
    node.forEachChild((child) => void (isReparsed(server, child) || visit(unwrap(server, child))));
  }

  const syntax = {
    kindNamed: (kind: number) => kinds[kind],
    forEachChild,
    startOf: (node: Ast.Node) => node.getStart(),
    fileOf: (node: Ast.Node) => node.getSourceFile(),
    authorOf: (node: Ast.Node) => authorOf(node.getSourceFile()),
    ...annotationFinders(server),
  } satisfies Record<keyof Syntax, unknown>;
  /** A node reads its kind from a buffer each time, so the name is kept on the node. */
  function getKind(this: Ast.Node) {
    const value = isMadeOfTags(server, this) ? "JSDocTypeLiteral" : kinds[this.kind];
    Object.defineProperty(this, "is", { value });
    return value;
  }
  equipNodes(Object.getPrototypeOf(Object.getPrototypeOf(source)), getKind, syntax as unknown as Syntax);
}
