import type { PluginObj } from "@babel/core";
import type * as t from "@babel/types";
import { replaceChildren } from "./ast.js";
import { load } from "./load.js";

/**
 * Babel prints only the parentheses that its own parser needs, and other parsers need more: `(<b />).tag`. Once the
 * guards are in, this turns all that were written into nodes.
 */
export const keepParentheses: PluginObj = {
  // By this name, the main plugin knows that no record of the scopes is needed after it.
  name: "typewarden",
  visitor: {},
  post({ ast }) {
    const keys = load.core().types.VISITOR_KEYS;
    const visit = (node: t.Node): t.Node => {
      replaceChildren(node, keys, visit);
      if (!node.extra?.parenthesized) return node;
      node.extra.parenthesized = false;
      return { type: "ParenthesizedExpression", expression: node as t.Expression };
    };
    visit(ast.program);
  },
};
