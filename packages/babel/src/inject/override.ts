/**
 * In a file that `deliberate` names, a value that the author forced past the compiler is marked, and then passes guards.
 *
 *   save({ id: 1 } as User);   →   overriding(() => save(override({ id: 1 } as User)));
 *
 * A primitive cannot be marked, so it passes until the call returns or throws.
 */
import type * as t from "@babel/types";
import type { Site, Span } from "@typewarden/shape";
import { arrow, conditional, identifier, isFunction, someNode } from "../ast.js";
import { callHelper, helper } from "../generate/output.js";
import { hiddenExpression } from "./hidden.js";
import { isInModule } from "./portable.js";
import type { Unit } from "./unit.js";

/** Returns a function that is to be given each node after its children, with the sites of the overrides that it is. */
export function createOverrider(unit: Unit): (node: t.Node, sites: Site[]) => t.Node {
  const marks = new WeakMap<t.Node, Site>();
  /** The marks within each call that is yet to come, by its span. */
  const byCall = new Map<string, t.CallExpression[]>();

  function mark(value: t.Node, site: Site, call?: Span): t.Node {
    const marked = { ...callHelper(unit.output, "override", value as t.Expression), loc: value.loc ?? null };
    unit.wrappers.set(marked, { site, replacesValue: false });
    marks.set(marked, site);
    if (call) byCall.set(call.join(), [...(byCall.get(call.join()) ?? []), marked]);
    return marked;
  }

  function enclose(node: t.Node): t.Node {
    const within = /^(Call|New)Expression$/.test(node.type) && byCall.get(`${node.start},${node.end}`);
    if (!within) return node;
    if (!waits(unit, node)) return withOverrides(unit, node as t.Expression);
    // Such a call cannot be moved into a function.
    for (const marked of within) marked.callee = identifier(helper(unit.output, "overrideForTurn"));
    return node;
  }

  return (node, [site]) => {
    if (site?.place.at === "override") return mark(enclose(node), site, site.place.call);
    // A literal carries the override of one of its parts, wherever it goes later.
    const inherited = partsOf(node).flatMap((part) => (part && marks.get(part)) ?? [])[0];
    return inherited ? mark(node, inherited) : enclose(node);
  };
}

function partsOf(node: t.Node): (t.Node | null)[] {
  if (node.type === "ArrayExpression") return node.elements;
  return node.type === "ObjectExpression"
    ? node.properties.map((part) => (part.type === "ObjectProperty" ? part.value : null))
    : [];
}

function waits({ keys }: Unit, call: t.Node): boolean {
  return someNode(call, keys, (node) => (isFunction(node) ? "skip" : /^(Await|Yield)Expression$/.test(node.type)));
}

/** Outside its module, the function is only called. */
function withOverrides(unit: Unit, call: t.Expression): t.Expression {
  const name = `${unit.output.prefix}call`;
  const plainly = arrow([name], { type: "CallExpression", callee: identifier(name), arguments: [] });
  const callee = hiddenExpression(
    conditional(isInModule(unit), identifier(helper(unit.output, "overriding")), plainly),
  );
  return { type: "CallExpression", callee, arguments: [arrow([], call)], loc: call.loc ?? null };
}
