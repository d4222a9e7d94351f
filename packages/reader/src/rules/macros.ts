import type { Span } from "@typewarden/shape";
import { accessesFrom } from "../flow/mentions.js";
import { originOf } from "../flow/origin.js";
import { frameworkOf, holdingMacros, macroNames, propsMacros } from "../knowledge/components.js";
import { around, unguarded, type Context, type Finding } from "../places/place.js";
import { assignmentTo } from "../syntax/assignment.js";
import { hasOperator, withoutTypes, withWrappers } from "../syntax/expressions.js";
import { functionKinds, type Node } from "../syntax/node.js";
import { startOf } from "../syntax/syntax.js";
import { textOf } from "../syntax/text.js";
import { codeOf, contains, enclosing } from "../syntax/tree.js";

/** Moves the sites at a macro to its argument where that is the same value, and leaves the others unguarded. */
export function sparingMacros(findings: Finding[], { checker, file }: Context): Finding[] {
  const framework = frameworkOf(file);
  if (!framework) return findings;
  const isVue = framework === "vue";
  const calls = codeOf(file).filter((node) => node.is === "CallExpression");
  const macros = calls
    .filter((call) => macroNames[framework].test(textOf(call.expression)) && !(isVue && enclosing(call, functionKinds)))
    .reverse();
  return findings.flatMap((finding): Finding[] => {
    const { placement, node } = finding;
    if (placement.at === "prop") return [finding];
    if (!isVue && placement.at === "expression" && isOwnerOfTarget(node))
      return [{ ...finding, ...unguarded("reference") }];
    const macro = macros.find((call) => "span" in placement && isValueOf(call, placement.span));
    // Vue and Nuxt move the arguments of their macros elsewhere.
    if (!macro && !(isVue && macros.some((call) => contains(call, node)))) return [finding];
    const name = macro ? textOf(macro.expression) : "";
    if (propsMacros.includes(name)) return [];
    const held = holdingMacros.includes(name) ? macro?.arguments[0] : undefined;
    // A cast has a site of its own, which knows what it excuses.
    if (!held || withoutTypes(held) !== held) return [{ ...finding, ...unguarded("macro") }];
    const origin = originOf(checker, held);
    const isParsed = origin.kind === "untyped" && origin.outside === "certain";
    return [
      {
        ...finding,
        ...(isParsed && { isEntry: true, isWhole: true, isOutside: true }),
        values: [held],
        placement: around(held),
      },
    ];
  });
}

/** Svelte learns which variable or store a write changes from the name that its target starts with. */
function isOwnerOfTarget(node: Node): boolean {
  return accessesFrom(node)
    .slice(1)
    .some((access) => assignmentTo(access.node));
}

/** Whether a span is the call, with or without its casts, or the target that it is assigned to. */
function isValueOf(call: Node, [start, end]: Span): boolean {
  const wrapped = withWrappers(call);
  const { parent } = wrapped;
  const target =
    parent.is === "BinaryExpression" && parent.right === wrapped && hasOperator(parent, ["EqualsToken"]) && parent.left;
  const isTarget = target && target.end === end && startOf(target) === start;
  return isTarget || (wrapped.pos <= start && start <= startOf(call) && call.end <= end && end <= wrapped.end);
}
