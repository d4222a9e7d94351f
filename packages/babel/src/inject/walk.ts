import type * as t from "@babel/types";
import { remembered, type Place, type Site } from "@typewarden/shape";
import {
  block,
  identifier,
  isFunction,
  isFunctionValue,
  replaceChildren,
  spanOf,
  variables,
  withoutParentheses,
  withoutTypes,
} from "../ast.js";
import { guardAssignment, guardPatternTarget, guardUpdate } from "./assignment.js";
import { guardWithinChain, isWithinChain } from "./chain.js";
import { compileCall } from "./explicit.js";
import { inPlaceOf } from "./exits.js";
import { finishForms } from "./forms.js";
import { applyPlan } from "./function.js";
import { createOverrider } from "./override.js";
import { declareVariable, planOf, type Plan, type Plans } from "./plan.js";
import { guardStatement } from "./portable.js";
import { planSignature } from "./signature.js";
import { guarded } from "./guard-call.js";
import { spanOfPlace, type Unit } from "./unit.js";
import { guardYield } from "./yield.js";

/**
 * Puts every site's guard into the tree, from the inside out, and returns the sites whose place it found. It works on
 * the nodes and not on Babel's paths, which would cost several times as much.
 */
export function injectGuards(unit: Unit, program: t.Program, sites: Site[], plans: Plans): Set<Site> {
  const byEnd = new Map<number, Site[]>();
  for (const site of sites) {
    const span = spanOfPlace(site.place);
    if (span) remembered(byEnd, span[1], () => []).push(site);
  }
  const placed = new Set<Site>();
  /** A function's sites are those of its body. */
  const take = (at: Place["at"] | "body", node: t.Node): Site[] => {
    const [start, end] = spanOf(node);
    const isHere = ({ place }: Site) =>
      ("body" in place ? "body" : place.at) === at && spanOfPlace(place)?.[0] === start;
    const found = byEnd.get(end)?.filter((site) => isHere(site) && !placed.has(site)) ?? [];
    for (const site of found) placed.add(site);
    return found;
  };

  const takeBindings = (declarator: t.Node) => take("binding", declarator);
  const top: Pick<Plan, "variables"> = { variables: [] };

  const overrider = sites.some(({ place }) => place.at === "override") ? createOverrider(unit) : undefined;

  const visitFunction = (fn: t.Function, outer: t.Function | undefined) => {
    const own = take("body", withoutParentheses(fn.body));
    if (own.length > 0) planSignature(unit, own, planOf(plans, fn));
    // A default value cannot see the variables of its function's body.
    replaceChildren(fn, unit.keys, (child, key) => visit(child, fn, key, key === "body" ? fn : outer));
    const plan = plans.get(fn);
    if (plan) applyPlan(unit, plan);
  };

  const visit = (node: t.Node, parent: t.Node, key: string, fn: t.Function | undefined): t.Node => {
    if (key === "typeAnnotation" || key === "returnType" || (key === "key" && !(parent as t.ObjectProperty).computed))
      return node;
    const yields = fn && plans.get(fn)?.yields;
    const target =
      node.type === "AssignmentExpression" ? node.left : node.type === "UpdateExpression" ? node.argument : undefined;
    const write = target && take("assignment", withoutTypes(target)).find(({ redundant }) => !redundant);
    if (isFunction(node)) visitFunction(node, fn);
    else replaceChildren(node, unit.keys, (child, childKey) => visit(child, node, childKey, fn));
    const followed = withBindingsGuarded(unit, node, parent, takeBindings);
    if (followed !== node) return followed;
    let result = (overrider?.(node, take("override", node)) ?? node) as t.Expression;
    if (!byEnd.has(spanOf(node)[1]) && !write && node.type !== "YieldExpression") return result;

    const temporary = () => declareVariable(unit, fn ? planOf(plans, fn) : top, "temp");
    if (write && node.type === "AssignmentExpression") result = guardAssignment(unit, write, node, temporary);
    if (write && node.type === "UpdateExpression") result = guardUpdate(unit, write, node, temporary);
    if (node.type === "YieldExpression" && fn && yields) guardYield(unit, fn, node, yields);
    for (const site of take("call", node)) result = compileCall(unit, site, node as t.CallExpression);
    for (const site of take("assignment", node)) {
      if (parent.type === "AssignmentPattern" && isFunctionValue(parent.right)) continue;
      if (parent.type === "ObjectProperty") parent.shorthand = false;
      result = guardPatternTarget(unit, site, node as t.Identifier);
    }
    for (const site of take("expression", node)) {
      const isNamed = isFunctionValue(result) && parent.type !== "CallExpression";
      if (isNamed || site.redundant) continue;
      if (!isWithinChain(node, parent)) result = guarded(unit, site, result);
      else {
        const link = guardWithinChain(result, (value) => guarded(unit, site, value), temporary);
        if (link) result = link;
        else unit.excuses.set(site, { cause: "reference" });
      }
    }
    result.loc ??= node.loc ?? null;
    return result;
  };

  replaceChildren(program, unit.keys, (child, key) => visit(child, program, key, undefined));
  if (top.variables.length > 0) program.body.push(variables(top.variables));
  finishForms(unit, program);
  return placed;
}

/** Puts in the guards that follow a declaration, or start the body of its loop. */
function withBindingsGuarded(
  unit: Unit,
  node: t.Node,
  parent: t.Node,
  sitesOf: (declarator: t.Node) => Site[],
): t.Node {
  const declared =
    node.type === "ForOfStatement" ? node.left : node.type === "ExportNamedDeclaration" ? node.declaration : node;
  if (declared?.type !== "VariableDeclaration") return node;
  if (declared === node && /^(For\w*Statement|ExportNamedDeclaration)$/.test(parent.type)) return node;
  const guards = declared.declarations
    .flatMap(sitesOf)
    .flatMap((site) =>
      site.place.at === "binding" ? guardStatement(unit, guarded(unit, site, identifier(site.place.name))) : [],
    );
  if (guards.length === 0) return node;
  if (node.type !== "ForOfStatement") return inPlaceOf(unit, node, [node as t.Statement, ...guards]);
  return Object.assign(node, { body: block([...guards, node.body]) });
}
