import type { Checker, Node } from "../checker.js";
import type { Context, Finding, Search } from "../sites/context.js";
import { ownNodesOf, returnedValuesOf } from "../syntax/flow.js";
import { hasModifier, isKind, withoutTypes, withWrappers } from "../syntax/nodes.js";
import { choosesResult } from "./call.js";
import { hasContents, isPlainData } from "./data.js";
import { senderOf } from "./listener.js";
import { cameByPromise, isPending, promiseFor, trustIn } from "./promise.js";
import { untypedPartsOf, wakingFor } from "./untyped.js";

/** The expressions whose values a write, result or yield checks. */
function valuesOf(checker: Checker, { kind, node, owner, place }: Finding): Node[] {
  if (place.at === "result") return returnedValuesOf(checker, owner!);
  if (place.at === "yield")
    return ownNodesOf(checker, owner!, "YieldExpression").flatMap(({ expression }) => expression ?? []);
  if (place.at === "assignment") {
    const { parent } = withWrappers(checker, node);
    return parent.right &&
      isKind(checker, parent.operatorToken, "EqualsToken", "QuestionQuestionEqualsToken", "BarBarEqualsToken")
      ? [parent.right]
      : [];
  }
  if (place.at !== "expression" || (kind !== "write" && kind !== "cast")) return [];
  const value = node.parent.name === node ? node.parent.initializer : checker.castOf(node.parent)?.operand;
  return value ? [value] : [];
}

/** In `const user: User = load<User>()` one guard is enough. It is the write's, which becomes the entry. */
export function withoutHandedOver(findings: Finding[], { checker, table }: Context): Finding[] {
  const receivers = new Map<Node, Finding>();
  for (const finding of findings) {
    if (finding.handedOver || table.shapes[finding.shape]!.kind === "any") continue;
    for (const value of valuesOf(checker, finding)) receivers.set(withoutTypes(checker, value), finding);
  }
  return findings.filter(({ handedOver, place, whole }) => {
    const receiver = handedOver && place.at !== "nowhere" && receivers.get(withoutTypes(checker, handedOver));
    if (receiver) Object.assign(receiver, { entry: true, whole: receiver.whole || whole });
    return !receiver;
  });
}

/** Makes an entry of an ordinary site that `any`, a promise's value or a package's flows into. */
export function* markEntry(finding: Finding, context: Context): Search {
  const { checker, table } = context;
  const { kind, owner, place } = finding;
  if (finding.whole || !hasContents(table, finding.shape)) return;
  if (kind === "argument" && place.at === "parameter") {
    if (promiseFor(checker, owner!)) finding.whole = true;
    else if (yield* senderOf(checker, owner!)) finding.entry = true;
    return;
  }
  const isSettled = place.at === "result" && hasModifier(checker, owner!, "AsyncKeyword");
  for (const value of valuesOf(checker, finding)) {
    const parts = yield* untypedPartsOf(checker, value);
    const isUnseen =
      isSettled && isPending(checker, checker.typeAt(value)) && (parts.length > 0 || trustIn(value, context));
    const isChosen = choosesResult(checker, withoutTypes(checker, value)) && isPlainData(table, finding.shape);
    if (isUnseen || isChosen || parts.some(({ node }) => cameByPromise(checker, node))) finding.whole = true;
    else if (parts.some(({ path }) => !path)) finding.entry = true;
    else for (const part of parts) context.report(wakingFor(part, finding, context));
  }
}
