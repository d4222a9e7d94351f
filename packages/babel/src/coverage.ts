import type { PluginObj } from "@babel/core";
import type * as t from "@babel/types";
import { block, replaceChildren, returning, someNode, statement, type VisitorKeys } from "./ast.js";
import { load } from "./load.js";

/** Both of Vitest's providers obey it, and `@preserve` gets it past the compiler that strips the types. */
const HINT = " istanbul ignore next -- @preserve ";

const isWritten = (node: t.Node) => node.start != null;

/** A Babel plugin that keeps guards out of a coverage that is measured on the guarded code. */
export const hideFromCoverage: PluginObj = {
  name: "typewarden",
  visitor: {},
  post({ ast }) {
    const keys = load.core().types.VISITOR_KEYS;
    const visit = (node: t.Node): t.Node => {
      if (isOnlyGuard(node, keys)) return ignored(node);
      replaceChildren(node, keys, visit);
      return node.type === "ReturnStatement" ? withGuardApart(node, keys) : node;
    };
    visit(ast.program);
  },
};

function isOnlyGuard(node: t.Node, keys: VisitorKeys): boolean {
  if (isWritten(node)) return false;
  // A parameter's pattern may have moved into the body, where its defaults are still branches.
  if (node.type === "VariableDeclaration") return !someNode(node, keys, ({ type }) => type === "AssignmentPattern");
  return /(?<!Block)Statement$|^ArrowFunction|^FunctionDeclaration/.test(node.type) && !someNode(node, keys, isWritten);
}

function ignored<Node extends t.Node>(node: Node): Node {
  return Object.assign(node, { leadingComments: [{ type: "CommentBlock", value: HINT }] });
}

/** `return test(result = value) ? result : guard(result)` → `result = value;` and the rest, which is ignored. */
function withGuardApart(exit: t.ReturnStatement, keys: VisitorKeys): t.Statement {
  let saving: t.AssignmentExpression | undefined;
  const takeOut = (node: t.Node): t.Node => {
    if (saving || isWritten(node)) return node;
    if (node.type === "AssignmentExpression" && someNode(node.right, keys, isWritten)) return (saving = node).left;
    replaceChildren(node, keys, takeOut);
    return node;
  };
  const guard = exit.argument && (takeOut(exit.argument) as t.Expression);
  return saving ? block([{ ...exit, ...statement(saving) }, ignored(returning(guard!))]) : exit;
}
