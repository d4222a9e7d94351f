import type * as t from "@babel/types";
import { itemAt, present, type Place, type Site, type Span } from "@typewarden/shape";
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
import { finishForms } from "./forms.js";
import { applyPlan } from "./function.js";
import { createOverrider } from "./override.js";
import { declareVariable, planOf, type Plan, type Plans } from "./plan.js";
import { guardStatement } from "./portable.js";
import { planSignature } from "./signature.js";
import { guarded } from "./guard-call.js";
import type { Unit } from "./unit.js";
import { guardYield } from "./yield.js";

interface Scope {
  fn?: t.Function;
  /** Where temporary variables are declared. */
  owner: () => Pick<Plan, "variables">;
}

type Group = "function" | "expression" | "assignment" | "binding" | "call" | "override";

function placeOf(place: Place): [Group, Span] | undefined {
  if ("body" in place) return ["function", place.body];
  if (place.at === "override") return [place.at, place.value];
  return "span" in place ? [place.at, place.span] : undefined;
}

/**
 * Puts every site's guard into the tree, from the inside out, and returns the sites whose place it found. It works on
 * the nodes and not on Babel's paths, which would cost several times as much.
 */
export function injectGuards(unit: Unit, program: t.Program, sites: Site[], plans: Plans): Set<Site> {
  const byEnd = new Map<number, Site[]>();
  for (const site of sites) {
    const end = placeOf(site.place)?.[1][1];
    if (end !== undefined) byEnd.set(end, [...(byEnd.get(end) ?? []), site]);
  }
  const placed = new Set<Site>();
  const take = (group: Group, node: t.Node): Site[] => {
    const [start, end] = spanOf(node);
    const found = byEnd.get(end)?.filter((site) => {
      const [own, span] = present(placeOf(site.place));
      return own === group && span[0] === start && !placed.has(site);
    });
    for (const site of found ?? []) placed.add(site);
    return found ?? [];
  };

  const endsWithin = rangeTest([...byEnd.keys()]);
  // Contracts have made their plans already, and have no places.
  const maySkip = plans.size === 0;
  const holdsNoSite = (node: t.Node) => maySkip && spansItsParts(node) && !endsWithin(...spanOf(node));
  const top: Pick<Plan, "variables"> = { variables: [] };
  const moduleScope: Scope = { owner: () => top };
  /** The guards that follow a variable declaration. */
  const trailing = new Map<t.Node, t.Statement[]>();
  const checkAfter = (declaration: t.Node, site: Site, name: string) => {
    const guard = guardStatement(unit, guarded(unit, site, identifier(name)));
    trailing.set(declaration, [...(trailing.get(declaration) ?? []), guard]);
  };

  const overrider = sites.some(({ place }) => place.at === "override") ? createOverrider(unit) : undefined;

  const visitFunction = (fn: t.Function, outer: Scope) => {
    const own = take("function", withoutParentheses(fn.body));
    if (own.length > 0) planSignature(unit, fn, own, planOf(plans, fn));
    // A default value cannot see the variables of its function's body.
    const inner: Scope = { fn, owner: () => planOf(plans, fn) };
    replaceChildren(fn, unit.keys, (child, key) => visit(child, fn, key, key === "body" ? inner : outer));
    const plan = plans.get(fn);
    if (plan) applyPlan(unit, fn, plan);
  };

  const visit = (node: t.Node, parent: t.Node, key: string, scope: Scope): t.Node => {
    if (key === "typeAnnotation" || key === "returnType" || (key === "key" && !(parent as t.ObjectProperty).computed))
      return node;
    const yields = scope.fn && plans.get(scope.fn)?.yields;
    if (holdsNoSite(node) && !yields) return node;
    const target =
      node.type === "AssignmentExpression" ? node.left : node.type === "UpdateExpression" ? node.argument : undefined;
    const write = target && take("assignment", withoutTypes(target)).find(({ redundant }) => !redundant);
    if (isFunction(node)) visitFunction(node, scope);
    else replaceChildren(node, unit.keys, (child, childKey) => visit(child, node, childKey, scope));
    if (trailing.size > 0) placeTrailing(node, trailing);
    let result = (overrider?.(node, take("override", node)) ?? node) as t.Expression;
    if (!byEnd.has(spanOf(node)[1]) && !write && node.type !== "YieldExpression") return result;

    const temporary = () => declareVariable(unit, scope.owner(), "temp");
    if (write && node.type === "AssignmentExpression") result = guardAssignment(unit, write, node, temporary);
    if (write && node.type === "UpdateExpression") result = guardUpdate(unit, write, node, temporary);
    if (node.type === "YieldExpression" && scope.fn && yields) guardYield(unit, scope.fn, node, yields);
    for (const site of take("call", node)) result = compileCall(unit, site, node as t.CallExpression);
    for (const site of take("assignment", node)) {
      if (parent.type === "AssignmentPattern" && isFunctionValue(parent.right)) continue;
      if (parent.type === "ObjectProperty") parent.shorthand = false;
      result = guardPatternTarget(unit, site, node as t.Identifier);
    }
    for (const site of node.type === "VariableDeclarator" ? take("binding", node) : [])
      if (site.place.at === "binding") checkAfter(parent, site, site.place.name);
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

  replaceChildren(program, unit.keys, (child, key) => visit(child, program, key, moduleScope));
  placeTrailing(program, trailing);
  if (top.variables.length > 0) program.body.push(variables(top.variables));
  finishForms(unit, program);
  return placed;
}

/** Puts in the guards that follow the declarations of a block or loop. */
function placeTrailing(node: t.Node, trailing: Map<t.Node, t.Statement[]>): void {
  const take = (declaration: t.Node | null | undefined) => {
    const guards = (declaration && trailing.get(declaration)) ?? [];
    if (declaration) trailing.delete(declaration);
    return guards;
  };
  const withGuards = (statements: t.Statement[]) =>
    statements.flatMap((own) => [own, ...take(own.type === "ExportNamedDeclaration" ? own.declaration : own)]);
  if (node.type === "ForOfStatement" && trailing.has(node.left)) node.body = block([...take(node.left), node.body]);
  else if (node.type === "SwitchCase") node.consequent = withGuards(node.consequent);
  else if (/^(Program|BlockStatement|StaticBlock|TSModuleBlock)$/.test(node.type))
    (node as t.Program).body = withGuards((node as t.Program).body);
}

/** Returns a test of whether one of the offsets lies after `start` and not after `end`. */
function rangeTest(offsets: number[]): (start: number, end: number) => boolean {
  offsets.sort((a, b) => a - b);
  return (start, end) => {
    let [low, high] = [0, offsets.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (itemAt(offsets, middle) <= start) low = middle + 1;
      else high = middle;
    }
    return (offsets[low] ?? Infinity) <= end;
  };
}

/** Decorators may stand before the start of a class, a parameter or an export. */
function spansItsParts({ type, start }: t.Node): boolean {
  const isCode = type.endsWith("Statement") || type.endsWith("Expression") || type.endsWith("Declaration");
  return isCode && start != null && !type.startsWith("Class") && !type.startsWith("Export");
}
