import type { Checker } from "../checker.js";
import { signatureCalledBy } from "../flow/declarations.js";
import { originOf } from "../flow/origin.js";
import { likelihoodOfResult } from "../flow/outside.js";
import type { Step } from "../flow/trace.js";
import { holdsAny } from "../flow/types.js";
import { useOf } from "../flow/use.js";
import { isCallTo } from "../knowledge/language.js";
import { isParser } from "../knowledge/outside.js";
import { anything } from "../lower/table.js";
import { unguarded, type Context, type Finding, type Place } from "../places/place.js";
import { castsOf, saysAny, withWrappers } from "../syntax/expressions.js";
import { pathOfValue } from "../syntax/naming.js";
import { callKinds, isKind, type Node } from "../syntax/node.js";
import { codeOf } from "../syntax/tree.js";

function arrivesUntyped(checker: Checker, node: Node): boolean {
  const isParsed = isCallTo(node, ["parse", "json"]) && isParser(node, signatureCalledBy(checker, node));
  if (node.is !== "AwaitExpression" && !(isParsed && node.parent.is !== "AwaitExpression")) return false;
  if (useOf(node).isDiscarded || !castsOf(withWrappers(node)).every(({ annotation }) => saysAny(annotation)))
    return false;
  const type = checker.typeAt(node);
  const isOutside = (step: Step) =>
    isKind(step.node, callKinds) && likelihoodOfResult(checker, step.node) === "certain";
  return (
    checker.classify(type).is !== "unknown" &&
    holdsAny(checker, type) &&
    originOf(checker, node).steps("member").some(isOutside)
  );
}

/** Outside data that arrives as `any`, and reaches no type in its file. It has no guard, and is listed. */
export function findNeverTyped(places: Place[], findings: Finding[], { checker, file, tables }: Context): Finding[] {
  const arrivals = codeOf(file).filter((node) => arrivesUntyped(checker, node));
  if (arrivals.length === 0) return [];
  // The compiler makes the program test what it has stored as `unknown`.
  const takers = [
    ...findings.filter(({ isEntry, shape }) => isEntry && tables.guard.shapes[shape]?.kind !== "any"),
    ...places.filter(({ type }) => type && checker.classify(type).is === "unknown"),
  ];
  const steps = takers.flatMap(({ values }) => values).flatMap((value) => originOf(checker, value).steps("member"));
  const typed = new Set(steps.map(({ node }) => node));
  return arrivals
    .filter((node) => !typed.has(node))
    .map((node) => ({
      role: "arrival",
      kind: node.is === "AwaitExpression" ? "await" : "read",
      node,
      path: pathOfValue(node),
      expected: "any",
      values: [node],
      shape: anything(tables.guard, { cause: "untyped" }),
      isEntry: true,
      ...unguarded("untyped"),
    }));
}
