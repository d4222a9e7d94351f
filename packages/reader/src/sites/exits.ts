import type { Span } from "@typewarden/shape";
import type { Node } from "../checker.js";
import { excusedShape } from "../excuses/index.js";
import { plainObject } from "../lower/object.js";
import { add, anything } from "../lower/table.js";
import { byPrimitives, byShapes } from "../lower/widen.js";
import { isSuppressed } from "../syntax/directives.js";
import { ownNodesOf } from "../syntax/flow.js";
import { hasModifier, spanOf } from "../syntax/nodes.js";
import type { Context, Finding } from "./context.js";
import { isParsed } from "./parsed.js";

/**
 * Reports the site of what a function returns or yields. A value with an excuse is left out of it, and gets a site of its
 * own with what it still answers for.
 */
export function reportExits(fn: Node, finding: Omit<Finding, "place">, { checker, table, report }: Context): void {
  const yields = finding.kind === "yield";
  const exits = ownNodesOf(checker, fn, yields ? "YieldExpression" : "ReturnStatement");
  const isConcise = !fn.body!.statements;
  const values = isConcise ? [fn.body!] : exits.flatMap((node) => (node.asteriskToken ? [] : (node.expression ?? [])));
  const isLeftEmpty = exits.some((node) => !node.expression && isSuppressed(checker, node));
  const shape = isLeftEmpty ? byPrimitives("deliberate", "undefined")(table, finding.shape) : finding.shape;

  const excused: Span[] = [];
  const parsed: Span[] = [];
  for (const value of values) {
    const span = spanOf(checker, value);
    const whole = isParsed(checker, value);
    if (whole) parsed.push(span);
    const own = excusedShape(table, value, shape);
    if (own === shape) continue;
    excused.push(span);
    const promises = hasModifier(checker, fn, "AsyncKeyword")
      ? [add(table, { ...plainObject("object", "Promise", [{ key: "then", shape: anything(table) }]), protocol: true })]
      : [];
    report({
      ...finding,
      node: value,
      declaration: finding.node,
      shape: byShapes(table, own, promises),
      whole,
      place: { at: "expression", span },
    });
  }

  const place = { body: spanOf(checker, fn.body!), ...(excused.length > 0 && { excused }) };
  report({
    ...finding,
    shape,
    place: yields ? { at: "yield", ...place } : { at: "result", ...place, ...(parsed.length > 0 && { parsed }) },
  });
}
