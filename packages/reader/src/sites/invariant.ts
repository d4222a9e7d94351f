import type { Checker, Node } from "../checker.js";
import { anything } from "../lower/table.js";
import { classKinds, isKind } from "../syntax/nodes.js";
import { tagsOf } from "../syntax/tags.js";
import type { Finder, Search } from "./context.js";

/** Contracts need no types, except that a subclass cannot see its base's comments. */
export const inheritedInvariantFinder: Finder = {
  kinds: classKinds,
  *find(node, { checker, table, report }): Search {
    const seen = new Set([node]);
    for (let base = yield* baseOf(checker, node); base && !seen.has(base); base = yield* baseOf(checker, base)) {
      seen.add(base);
      const documented = isKind(checker, base.parent, "VariableDeclaration") ? base.parent.parent.parent : base;
      const tag = tagsOf(checker, documented).find(({ name }) => name === "invariant");
      if (!tag) continue;
      const place = { at: "class", end: node.end } as const;
      report({
        kind: "invariant",
        node: node.name ?? node,
        owner: node,
        path: "this",
        expected: tag.text,
        shape: anything(table),
        place,
      });
      return;
    }
  },
};

function* baseOf(checker: Checker, node: Node): Search<Node | undefined> {
  const { text } = checker.fileOf(node);
  const clause = node.heritageClauses?.find((found) => text.startsWith("extends", checker.startOf(found)));
  const expression = clause?.types?.[0]?.expression;
  if (!expression) return undefined;
  yield { typesAt: [expression] };
  const symbol = checker.symbolOfType(checker.typeAt(expression));
  const base = symbol && checker.declarationsOf(symbol).find((found) => isKind(checker, found, ...classKinds));
  return base && !checker.fileOf(base).isDeclarationFile ? base : undefined;
}
