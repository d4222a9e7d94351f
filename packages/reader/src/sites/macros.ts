// The compilers of Vue and Svelte know their macros by where they stand, so no guard may go round one.
import type { Span } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { componentBehind } from "../components/names.js";
import { isAssignedTo } from "../syntax/assignment.js";
import { enclosing, functionKinds, isKind, spanOf, textOf, withoutTypes, withWrappers } from "../syntax/nodes.js";
import { type Context, type Finding, nowhere } from "./context.js";
import { isParsed } from "./parsed.js";

const RUNE = /^\$(?:state|derived|effect|props|bindable|inspect|host)(?:\.\w+)?$/;
const VUE_MACRO = /^(?:withDefaults|define[A-Z]\w*(?<!Component|Element))$/;
/** These give the value of their argument. */
const HOLDER = /^\$(?:state|state\.raw|derived|bindable)$/;
/** These have sites of their own. */
const PROPS = /^(?:\$props|defineProps|defineModel|withDefaults)$/;

/** Moves the sites at a macro to its argument where that is the same value, and leaves the others unguarded. */
export function sparingMacros(findings: Finding[], calls: Node[], { checker, file }: Context): Finding[] {
  const isVue = componentBehind(file.fileName)?.endsWith(".vue");
  if (!isVue && !/\.svelte\.[^/]+$/.test(file.fileName)) return findings;
  const isMacro = (call: Node) =>
    (isVue ? VUE_MACRO : RUNE).test(nameOf(checker, call)) && !(isVue && enclosing(checker, call, ...functionKinds));
  const macros = calls.filter(isMacro).reverse();

  return findings.flatMap((finding): Finding[] => {
    const { place, node } = finding;
    if (place.at === "prop") return [finding];
    if (!isVue && place.at === "expression" && isOwnerOfTarget(checker, node))
      return [{ ...finding, place: nowhere, gaps: [{ cause: "reference" }] }];
    const macro = macros.find((call) => "span" in place && isValueOf(checker, call, place.span));
    // Vue and Nuxt move the arguments of their macros elsewhere.
    const isMoved = isVue && macros.some(({ pos, end }) => pos <= node.pos && node.end <= end);
    if (!macro && !isMoved) return [finding];

    const name = macro ? nameOf(checker, macro) : "";
    if (PROPS.test(name)) return [];
    const held = HOLDER.test(name) ? macro!.arguments![0] : undefined;
    // A cast has a site of its own, which knows what it excuses.
    if (!held || withoutTypes(checker, held) !== held)
      return [{ ...finding, place: nowhere, gaps: [{ cause: "macro" }] }];
    const whole = finding.whole || isParsed(checker, held);
    return [{ ...finding, whole, place: { at: "expression", span: spanOf(checker, held) } }];
  });
}

/** Svelte learns which variable or store a write changes from the name that its target starts with. */
function isOwnerOfTarget(checker: Checker, node: Node): boolean {
  const wrapped = withWrappers(checker, node);
  const { parent } = wrapped;
  const isOwner =
    parent.expression === wrapped && isKind(checker, parent, "PropertyAccessExpression", "ElementAccessExpression");
  return isOwner && (isAssignedTo(checker, parent) || isOwnerOfTarget(checker, parent));
}

function nameOf(checker: Checker, call: Node): string {
  return textOf(checker, call.expression!);
}

/** Whether a span is the call, with or without its casts, or the target that it is assigned to. */
function isValueOf(checker: Checker, call: Node, [start, end]: Span): boolean {
  const wrapped = withWrappers(checker, call);
  const { parent } = wrapped;
  const isAssigned = parent.right === wrapped && isKind(checker, parent.operatorToken, "EqualsToken");
  const isTarget = isAssigned && parent.left!.end === end && checker.startOf(parent.left!) === start;
  return isTarget || (wrapped.pos <= start && start <= checker.startOf(call) && call.end <= end && end <= wrapped.end);
}
