import { isAmong } from "@typewarden/shape";
import type { Checker, Type, TypeSymbol } from "../checker.js";
import type { Node } from "../syntax/node.js";

/**
 * How far a member's annotation still describes it. A mapped type keeps the declarations of the type that it maps,
 * whatever it makes of their types.
 */
export function writtenAs(
  checker: Checker,
  symbol: TypeSymbol,
  annotation: Node,
  type: Type,
): "verbatim" | "related" | undefined {
  // Only a shortcut: whether a member that mentions no type parameter is instantiated depends on what was read before.
  if (!checker.hasTrait(symbol, "instantiated")) return "verbatim";
  const declared = checker.typeFromAnnotation(annotation);
  if (declared === type) return "verbatim";
  const [before, after] = [presentArmsOf(checker, declared), presentArmsOf(checker, type)];
  if (after.every((arm) => before.includes(arm))) return after.length === before.length ? "verbatim" : "related";
  return before.some((arm) => checker.classify(arm).is === "constrained") ? "related" : undefined;
}

/** Being optional adds `undefined` to a member's type, and so takes the place of `never`. */
function presentArmsOf(checker: Checker, type: Type): Type[] {
  const all = isAmong(checker.classify(type).is, "union", "boolean") ? checker.constituentsOf(type) : [type];
  return all.filter((arm) => !isAmong(checker.classify(arm).is, "undefined", "never"));
}
