import { excusedShape } from "../excuses/index.js";
import type { Finder } from "../sites/context.js";
import { operatorOf } from "../syntax/flow.js";
import { isKind, spanOf, textOf } from "../syntax/nodes.js";
import { choiceBehind } from "./choice.js";
import { carries, claimOf, mayCarry } from "./claim.js";
import { isFresh, untypedPartsOf } from "./untyped.js";

/** `user.value = await response.json()`: a setter of the project checks its parameter, and that of a package does not. */
export const setterFinder: Finder = {
  kinds: ["BinaryExpression"],
  *find(node, { checker, table, report }) {
    const [target, value] = [node.left!, node.right!];
    if (operatorOf(checker, node) !== "EqualsToken" || !isKind(checker, target, "PropertyAccessExpression")) return;
    if (!mayCarry(checker, target.name!.text)) return;
    yield { symbolsAt: [target.name!] };
    const symbol = checker.symbolAt(target.name!);
    if (!symbol || !checker.hasTrait(symbol, "accessor") || !carries(checker, symbol)) return;
    const parts = yield* untypedPartsOf(checker, value);
    const type = parts.length > 0 && checker.contextualTypeAt(value);
    table.cursor.node = target;
    const claim = type ? claimOf(table, type, choiceBehind(checker, target.expression!)) : undefined;
    if (claim === undefined) return;
    report({
      kind: "write",
      node: target,
      path: textOf(checker, target),
      shape: excusedShape(table, value, claim),
      entry: true,
      whole: parts.some((part) => isFresh(checker, part)),
      place: { at: "assignment", span: spanOf(checker, target) },
    });
  },
};
