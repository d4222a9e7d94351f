import type * as t from "@babel/types";
import { itemAt, type Site } from "@typewarden/shape";
import {
  arrow,
  assign,
  block,
  declaration,
  identifier,
  located,
  replaceChildren,
  sequence,
  statement,
  undefinedValue,
  unnamed,
  withoutTypes,
} from "../ast.js";
import { callHelper, uniqueName } from "../generate/output.js";
import { isExcusedExit } from "./excuse.js";
import { guarded, guardedVariable } from "./guard-call.js";
import { hiddenReturn, hiddenStatement, unmapped } from "./hidden.js";
import { declareVariable, hasExitSteps, type Plan } from "./plan.js";
import { branch, guardStatement } from "./portable.js";
import type { Unit } from "./unit.js";

/** How one way out of a function is to be treated. */
interface Exit {
  isGuarded: boolean;
  mayBeThenable: boolean;
  at: { line: number; column: number } | undefined;
}

/** What the syntax alone shows to be no promise. */
const settledTypes = /^((Await|Array|Unary|Binary|Update)Expression|\w+Literal)$/;

function exitOf(unit: Unit, { fn, result }: Plan, value: t.Expression | null | undefined, at: Exit["at"]): Exit {
  return {
    isGuarded: result !== undefined && !isExcusedExit(unit, value, result),
    mayBeThenable: Boolean(fn.async && value && !settledTypes.test(withoutTypes(value).type)),
    at,
  };
}

function isPlain({ isGuarded }: Exit, plan: Plan): boolean {
  return !isGuarded && !hasExitSteps(plan);
}

function stepsOf(unit: Unit, plan: Plan, exit: Exit, result: () => t.Expression): t.Expression[] {
  const site = exit.isGuarded ? plan.result : undefined;
  const guard = site ? [guardedVariable(unit, site, result, exit.at)] : [];
  const leave = plan.leave ? [plan.leave("returned")] : [];
  return [...leave, ...guard, ...[...plan.exit, ...plan.contractExit].map((step) => step(result))];
}

/** `return load();` → `const result = load(); guard(result); return result;` */
function guardedReturn(unit: Unit, plan: Plan, node: t.ReturnStatement, exit: Exit): t.Statement {
  if (isPlain(exit, plan)) return node;
  const value = node.argument;
  const steps = (result: () => t.Expression) =>
    stepsOf(unit, plan, exit, result).map((step) => guardStatement(unit, step));
  // In an async generator, `return undefined` would take a microtask more.
  if (!value) return inPlaceOf(unit, node, [...steps(undefinedValue), node]);
  if (value.type === "Identifier" && unit.isVariable(value.name) && !exit.mayBeThenable)
    return inPlaceOf(unit, node, [...steps(() => identifier(value.name)), node]);

  const name = uniqueName(unit.output, "result");
  const saving = { ...node, ...declaration(exit.mayBeThenable ? "let" : "const", name, unnamed(value)) };
  const guards = exit.mayBeThenable ? [whenSettled(unit, plan, exit, name)] : steps(() => identifier(name));
  return inPlaceOf(unit, node, [saving, ...guards, hiddenReturn(name)]);
}

export function inPlaceOf(unit: Unit, { loc }: t.Node, statements: t.Statement[]): t.Statement {
  const several = { ...block(statements), loc: loc ?? null };
  unit.spliced.add(several);
  return several;
}

/** `result = settle(result, (value) => guard(value, 3))`, for a result that may be a promise. */
function whenSettled(unit: Unit, plan: Plan, exit: Exit, name: string): t.Statement {
  const settled = () => identifier(`${unit.output.prefix}value`);
  const onlySite = hasExitSteps(plan) ? undefined : plan.result;
  const through = (site: Site, value: t.Expression) => located(guarded(unit, site, value), exit.at);
  const check = onlySite ? through(onlySite, settled()) : sequence([...stepsOf(unit, plan, exit, settled), settled()]);
  const parameter = located(settled(), exit.at);
  // Through the source map, the callback's frame takes the name of the function that it checks.
  if (plan.result && parameter.loc) parameter.loc.identifierName = plan.result.subject;
  const callback = { ...arrow([], check), params: [parameter] };
  const onThrow = plan.leave ? [arrow([], plan.leave("threw"))] : [];
  const helper = plan.fn.generator ? "unlessThenable" : "settle";
  const waiting = assign(
    name,
    located(callHelper(unit.output, helper, identifier(name), callback, ...onThrow), exit.at),
  );
  if (!onlySite) return guardStatement(unit, waiting);
  // A plain value is checked in the function's own frame.
  const isThenable = callHelper(unit.output, "thenOf", identifier(name));
  return guardStatement(
    unit,
    branch(isThenable, [statement(waiting)], [statement(through(onlySite, identifier(name)))]),
  );
}

/** Guards every `return` of a function, and the way out at its end. */
export function guardExits(unit: Unit, body: t.BlockStatement, plan: Plan): void {
  // An async generator awaits its result where it returns it, so that `return` cannot be moved.
  const canMove = !(plan.fn.async && plan.fn.generator);
  const visit = (node: t.Node): t.Node => {
    if (node.type === "TryStatement" && canMove) return withReturnsMovedOut(unit, plan, node);
    if (node.type !== "ReturnStatement") return replaceStatements(unit, node, visit);
    return guardedReturn(unit, plan, node, exitOf(unit, plan, node.argument, (node.argument ?? node).loc?.start));
  };
  const last = body.body.at(-1)?.type;
  visit(body);
  if (last === "ReturnStatement" || last === "ThrowStatement") return;
  const end = body.loc?.end;
  const exit = exitOf(unit, plan, undefined, end && { line: end.line, column: end.column - 1 });
  body.body.push(...stepsOf(unit, plan, exit, undefinedValue).map((step) => guardStatement(unit, step)));
}

function replaceStatements(unit: Unit, node: t.Node, visit: (node: t.Node) => t.Node): t.Node {
  if (/(?<!Expression)Statement$|^(SwitchCase|CatchClause)$/.test(node.type)) replaceChildren(node, unit.keys, visit);
  return node;
}

/**
 * The function's own `catch` must not swallow a violation, and its `finally` may still complete or replace the result.
 *
 *   try { return a; } catch { … }   →   after: { leave: { try { result = a; break leave; } catch { … } break after; }
 *                                                return guard(result); }
 */
function withReturnsMovedOut(unit: Unit, plan: Plan, node: t.TryStatement): t.Statement {
  const exits: Exit[] = [];
  let names: { result: string; leave: string } | undefined;
  const breaking = (label: string) => hiddenStatement({ type: "BreakStatement", label: identifier(label) });
  const visit = (child: t.Node): t.Node => {
    if (child.type !== "ReturnStatement") return replaceStatements(unit, child, visit);
    const value = child.argument ?? undefinedValue();
    const exit = exitOf(unit, plan, child.argument, child.loc?.start);
    if (isPlain(exit, plan)) return child;
    exits.push(exit);
    names ??= { result: declareVariable(unit, plan, "result"), leave: uniqueName(unit.output, "leave") };
    const saving = { ...child, ...statement(assign(names.result, unnamed(value))) };
    return inPlaceOf(unit, child, [saving, breaking(names.leave)]);
  };
  visit(node);
  if (!names) return node;
  const exit = {
    isGuarded: exits.some(({ isGuarded }) => isGuarded),
    mayBeThenable: exits.some(({ mayBeThenable }) => mayBeThenable),
    at: itemAt(exits, 0).at,
  };
  const after = uniqueName(unit.output, "after");
  const labelled = (label: string, body: t.Statement[]): t.Statement => ({
    type: "LabeledStatement",
    label: identifier(label),
    body: unmapped(block(body)),
  });
  const leaving = guardedReturn(unit, plan, hiddenReturn(names.result), exit);
  return labelled(after, [labelled(names.leave, [node, breaking(after)]), leaving]);
}
