/** Keeps generated code out of coverage reports, by a hint for the tools that read code and a gap in the source map for the others. */
import type * as t from "@babel/types";
import { identifier, returning } from "../ast.js";

/** Babel's printer maps a position without a line to no source. */
const noPosition = {} as t.SourceLocation["start"];
const noLocation = { start: noPosition, end: noPosition } as t.SourceLocation;

const STATEMENT_HINT = "istanbul ignore next -- typewarden";

/**
 * Gets the hints past a compiler that strips comments, and keeps every column. It is not the default, since a minifier
 * would take them for a licence.
 */
export function preservingHints(code: string): string {
  return code.replaceAll(STATEMENT_HINT, "istanbul ignore next -- @preserve".padEnd(STATEMENT_HINT.length));
}

export function hiddenStatement<Node extends t.Statement>(node: Node): Node {
  return withHint(unmapped(node), STATEMENT_HINT);
}

/** The `return` of a result that an earlier statement has saved, and that counts in its place. */
export function hiddenReturn(name: string): t.ReturnStatement {
  return hiddenStatement(returning(identifier(name)));
}

/** A compiler may move a preserved comment out of an expression, and so onto a statement of the user's. This one is never preserved. */
export function hiddenExpression<Node extends t.Expression>(node: Node): Node {
  return withHint(unmapped(node), "istanbul ignore next");
}

/** The nodes within it that have a location keep it, so a guard's call still leads a stack frame to the user's line. */
export function unmapped<Node extends t.Node>(node: Node): Node {
  node.loc = noLocation;
  return node;
}

function withHint<Node extends t.Node>(node: Node, hint: string): Node {
  node.leadingComments = [{ type: "CommentBlock", value: ` ${hint} ` }];
  return node;
}
