import { nowhere, type Finder } from "../sites/context.js";
import { pathOfValue } from "../sites/subject.js";
import { functionsBehind } from "../syntax/functions.js";
import { isKind, spanOf, withoutTypes } from "../syntax/nodes.js";
import { choiceBehind } from "./choice.js";
import { claimWithin } from "./claim-within.js";
import { claimOf } from "./claim.js";
import { wantedFor } from "./declarations.js";
import { promiseFor, shapeOnArrival, trustIn } from "./promise.js";
import { untypedPartsOf } from "./untyped.js";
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

/** `promise.then(setUser)` leaves no place for a guard, short of wrapping the function. It is listed. */
export const handedOnFinder: Finder = {
  kinds: ["CallExpression"],
  *find(call, context) {
    const { checker, table, report } = context;
    const [receiver] = call.arguments!;
    const promised =
      isKind(checker, receiver, "Identifier", "PropertyAccessExpression") && promiseFor(checker, receiver!);
    if (!receiver || !promised || functionsBehind(checker, receiver).some(({ body }) => body)) return;
    if (!trustIn(promised, context) && (yield* untypedPartsOf(checker, promised)).length === 0) return;
    const [signature] = checker.callSignaturesOf(checker.typeAt(receiver));
    const [parameter] = signature ? checker.parametersOf(signature) : [];
    table.cursor.node = receiver;
    const shape = parameter && claimOf(table, checker.typeOfSymbol(parameter.symbol), choiceBehind(checker, receiver));
    if (shape !== undefined)
      report({ kind: "await", node: receiver, path: "value", shape, place: nowhere, gaps: [{ cause: "handed-on" }] });
  },
};
