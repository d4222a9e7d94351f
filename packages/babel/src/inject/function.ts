import type * as t from "@babel/types";
import { block, identifier, returning, statement, variables } from "../ast.js";
import { uniqueName } from "../generate/output.js";
import { guardExits, guardedResult } from "./exits.js";
import { hasExitSteps, type Plan } from "./plan.js";
import type { Unit } from "./unit.js";

/** Carries out a plan. Everything goes inside the body, so the function keeps its identity, `name` and `length`. */
export function applyPlan(unit: Unit, fn: t.Function, plan: Plan): void {
  plan.reshape?.();
  const entry = [...plan.entry, ...plan.contractEntry].map((step) =>
    step.type === "VariableDeclaration" ? step : statement(step),
  );
  const hasSteps = hasExitSteps(plan);
  if (fn.body.type !== "BlockStatement") {
    if (entry.length === 0 && plan.variables.length === 0 && !hasSteps && !fn.async) {
      fn.body = guardedResult(unit, fn, plan, fn.body);
      return;
    }
    fn.body = block([{ ...returning(fn.body), loc: fn.body.loc ?? null }]);
    (fn as t.ArrowFunctionExpression).expression = false;
  }
  const { body } = fn;
  if (plan.leave) body.body = [rethrowing(unit, body.body, plan.leave("threw"))];
  if (plan.result || hasSteps) guardExits(unit, fn, body, plan);
  body.body.unshift(...(plan.variables.length > 0 ? [variables(plan.variables)] : []), ...entry);
}

function rethrowing(unit: Unit, statements: t.Statement[], cleanup: t.Expression): t.Statement {
  const error = uniqueName(unit.output, "error");
  const body = block([statement(cleanup), { type: "ThrowStatement", argument: identifier(error) }]);
  return {
    type: "TryStatement",
    block: block(statements),
    handler: { type: "CatchClause", param: identifier(error), body },
  };
}
