import { spanOf, withoutTypes } from "../syntax/nodes.js";
import type { Finder } from "../sites/context.js";
import { pathOfValue } from "../sites/subject.js";
import { claimWithin } from "./claim.js";
import { wantedFor } from "./declarations.js";
import { shapeOnArrival, trustIn } from "./promise.js";
import { unlessDiscarded } from "./use.js";

export const awaitFinder: Finder = {
  kinds: ["AwaitExpression"],
  *find(node, context) {
    const { checker, table, report } = context;
    const promised = node.expression!;
    yield wantedFor(checker, withoutTypes(checker, promised));
    const trust = trustIn(promised, context);
    if (!trust) return;
    yield { typesAt: [node] };
    table.cursor.node = node;
    const shape = shapeOnArrival(promised, trust, checker.typeAt(node), context, claimWithin);
    if (shape === undefined) return;
    report({
      kind: "await",
      node,
      path: pathOfValue(checker, node),
      shape,
      whole: true,
      handedOver: trust === "relayed" ? node : undefined,
      ...unlessDiscarded(checker, node, { at: "expression", span: spanOf(checker, node) }),
    });
  },
};
