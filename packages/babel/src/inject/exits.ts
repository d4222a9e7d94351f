import type * as t from "@babel/types";
import {
  arrow,
  assign,
  block,
  call,
  conditional,
  identifier,
  isFunctionValue,
  located,
  number,
  replaceChildren,
  returning,
  sequence,
  statement,
  undefinedValue,
  withoutTypes,
} from "../ast.js";
import { helper, uniqueName } from "../generate/output.js";
import { needsNoGuard, typeOf } from "./evident.js";
import { declareVariable, hasExitSteps, type Plan } from "./plan.js";
import { guarded, quickTestOf, refusing } from "./guard-call.js";
import type { Unit } from "./unit.js";

/** How one way out of a function is to be treated. */
interface Exit {
  isGuarded: boolean;
  whole: boolean;
  mayBeThenable: boolean;
  at: { line: number; column: number } | undefined;
}

function exitOf(
  unit: Unit,
  fn: t.Function,
  { result }: Plan,
  value: t.Expression,
  at: Exit["at"] = value.loc?.start,
): Exit {
  const inner = withoutTypes(value);
  const whole = Boolean(
    result && (result.site.whole || result.parsed.some(([start]) => start === originalStartOf(unit, value))),
  );
  return {
    isGuarded: result !== undefined && !needsNoGuard(unit, value, result.site, whole),
    whole,
    mayBeThenable:
      Boolean(fn.async) && inner.type !== "AwaitExpression" && inner.type !== "ArrayExpression" && !typeOf(inner),
    at,
  };
}

function originalStartOf(unit: Unit, node: t.Node): number | null | undefined {
  if (node.type === "ParenthesizedExpression") return originalStartOf(unit, node.expression);
  return unit.checked.has(node) ? originalStartOf(unit, (node as t.CallExpression).arguments[0]!) : node.start;
}

function isPlain({ isGuarded }: Exit, plan: Plan): boolean {
  return !isGuarded && !hasExitSteps(plan);
}

function stepsOf(unit: Unit, plan: Plan, exit: Exit, result: () => t.Expression): t.Expression[] {
  const guard = exit.isGuarded ? [located(guarded(unit, plan.result!.site, result(), exit.whole), exit.at)] : [];
  const leave = plan.leave ? [plan.leave("returned")] : [];
  return [...leave, ...guard, ...[...plan.exit, ...plan.contractExit].map((step) => step(result))];
}

function resultVariableOf(unit: Unit, plan: Plan): string {
  return (plan.resultVariable ??= declareVariable(unit, plan, "result"));
}

/** Storing an anonymous function in a variable would give it the variable's name. */
function store(name: string, value: t.Expression): t.Expression {
  if (value.type === "Identifier" && value.name === name) return value;
  return assign(name, isFunctionValue(value) ? sequence([number(0), value]) : value);
}

/** The expression to return in place of `value`. */
export function guardedResult(
  unit: Unit,
  fn: t.Function,
  plan: Plan,
  value: t.Expression,
  exit = exitOf(unit, fn, plan, value),
): t.Expression {
  if (isPlain(exit, plan)) return value;
  const isOnlyGuarded = !hasExitSteps(plan);
  const through = (operand: t.Expression) => located(guarded(unit, plan.result!.site, operand, exit.whole), exit.at);
  if (!exit.mayBeThenable) {
    const isPrimitive = isOnlyGuarded && unit.shapes[plan.result!.site.shape]!.kind === "primitive";
    const quick =
      isPrimitive &&
      plan.entry.length > 0 &&
      quickTestOf(unit, plan.result!.site, () => store(resultVariableOf(unit, plan), value));
    if (quick) {
      const refusal = located(refusing(unit, plan.result!.site, identifier(plan.resultVariable!)), exit.at);
      return conditional(quick, identifier(plan.resultVariable!), refusal);
    }
    if (isOnlyGuarded) return through(value);
    const result = resultVariableOf(unit, plan);
    return sequence([store(result, value), ...stepsOf(unit, plan, exit, () => identifier(result)), identifier(result)]);
  }
  // return promise  →  return settle(promise, value => guard(value, 3))
  const settled = `${unit.output.prefix}value`;
  const check = isOnlyGuarded
    ? through(identifier(settled))
    : sequence([...stepsOf(unit, plan, exit, () => identifier(settled)), identifier(settled)]);
  const callback = arrow([settled], check);
  // Through the source map, the callback's frame takes the name of the function that it checks.
  if (plan.result)
    Object.assign(located(callback.params[0]!, exit.at).loc ?? {}, { identifierName: plan.result.site.subject });
  const onThrow = plan.leave ? [arrow([], plan.leave("threw"))] : [];
  const waiting = (operand: t.Expression) =>
    located(
      call(helper(unit.output, fn.generator ? "unlessThenable" : "settle"), operand, callback, ...onThrow),
      exit.at,
    );
  if (!isOnlyGuarded) return waiting(value);
  // A plain value is checked in the function's own frame.
  const result = resultVariableOf(unit, plan);
  return conditional(
    call(helper(unit.output, "thenOf"), store(result, value)),
    waiting(identifier(result)),
    through(identifier(result)),
  );
}

/** Guards every `return` of a function, and the way out at its end. */
export function guardExits(unit: Unit, fn: t.Function, body: t.BlockStatement, plan: Plan): void {
  const bareSteps = (at: Exit["at"]) =>
    stepsOf(unit, plan, exitOf(unit, fn, plan, undefinedValue(), at), undefinedValue).map(statement);
  const inPlace = (node: t.ReturnStatement): t.Statement => {
    if (node.argument) return Object.assign(node, { argument: guardedResult(unit, fn, plan, node.argument) });
    // In an async generator, `return undefined` would take a microtask more.
    const steps = bareSteps(node.loc?.start);
    return steps.length > 0 ? block([...steps, node]) : node;
  };
  // An async generator awaits its result where it returns it, so that `return` cannot be moved.
  const canMove = !(fn.async && fn.generator);
  const visit = (node: t.Node): t.Node => {
    if (node.type === "ReturnStatement") return inPlace(node);
    if (node.type === "TryStatement" && canMove) return withReturnsMovedOut(unit, fn, plan, node);
    return replaceStatements(unit, node, visit);
  };
  const last = body.body.at(-1)?.type;
  visit(body);
  if (last !== "ReturnStatement" && last !== "ThrowStatement") {
    const end = body.loc?.end;
    body.body.push(...bareSteps(end && { line: end.line, column: end.column - 1 }));
  }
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
function withReturnsMovedOut(unit: Unit, fn: t.Function, plan: Plan, node: t.TryStatement): t.Statement {
  const exits: Exit[] = [];
  let names: { result: string; leave: string } | undefined;
  const breaking = (label: string): t.Statement => ({ type: "BreakStatement", label: identifier(label) });
  const visit = (child: t.Node): t.Node => {
    if (child.type !== "ReturnStatement") return replaceStatements(unit, child, visit);
    const value = child.argument ?? undefinedValue();
    const exit = exitOf(unit, fn, plan, value, child.loc?.start);
    if (isPlain(exit, plan)) return child;
    exits.push(exit);
    names ??= { result: resultVariableOf(unit, plan), leave: uniqueName(unit.output, "leave") };
    return block([{ ...statement(store(names.result, value)), loc: child.loc ?? null }, breaking(names.leave)]);
  };
  visit(node);
  if (!names) return node;
  const some = (key: "isGuarded" | "whole" | "mayBeThenable") => exits.some((exit) => exit[key]);
  const exit = {
    isGuarded: some("isGuarded"),
    whole: some("whole"),
    mayBeThenable: some("mayBeThenable"),
    at: exits[0]!.at,
  };
  const after = uniqueName(unit.output, "after");
  const labelled = (label: string, body: t.Statement[]): t.Statement => ({
    type: "LabeledStatement",
    label: identifier(label),
    body: block(body),
  });
  return labelled(after, [
    labelled(names.leave, [node, breaking(after)]),
    returning(guardedResult(unit, fn, plan, identifier(names.result), exit)),
  ]);
}
