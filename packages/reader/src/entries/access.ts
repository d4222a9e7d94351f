import type { Checker, Node } from "../checker.js";
import { isKind, textOf, withWrappers } from "../syntax/nodes.js";

/** `a.b[c].d`, given `a.b`. */
export function outermostAccessOf(checker: Checker, node: Node): Node {
  const outer = withWrappers(checker, node);
  const { parent } = outer;
  const isAccess = isKind(checker, parent, "PropertyAccessExpression", "ElementAccessExpression");
  return isAccess && parent.expression === outer ? outermostAccessOf(checker, parent) : outer;
}

export function isInOptionalChain(checker: Checker, link: Node): boolean {
  const isLink = /^((Property|Element)Access|Call|NonNull)Expression$/.test(checker.kindOf(link));
  return isLink && (link.questionDotToken !== undefined || isInOptionalChain(checker, link.expression!));
}

/** `query.data` as written, but only `data` after a call or an index, whose text would not suit a baseline. */
export function nameOfAccess(checker: Checker, node: Node): string {
  const text = textOf(checker, node).replace(/[?!\s]/g, "");
  return /^[\p{L}\d_$#.]+$/u.test(text) ? text : ((node.name ?? node.argumentExpression)?.text ?? "<anonymous>");
}
