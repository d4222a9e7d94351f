import type * as t from "@babel/types";
import { block, identifier, returning, variables } from "../ast.js";
import { uniqueName } from "../generate/output.js";
import { guardExits } from "./exits.js";
import { hiddenStatement, unmapped } from "./hidden.js";
import { hasExitSteps, type Plan } from "./plan.js";
import { guardStatement } from "./portable.js";
import type { Unit } from "./unit.js";

/** Carries out a plan. Everything goes inside the body, so the function keeps its identity, `name` and `length`. */
export function applyPlan(unit: Unit, plan: Plan): void {
  const { fn } = plan;
  const entry = [...plan.entry, ...plan.contractEntry].map((step) => guardStatement(unit, step));
  const loc = fn.body.loc ?? null;
  const body = fn.body.type === "BlockStatement" ? fn.body : { ...block([{ ...returning(fn.body), loc }]), loc };
  if (plan.leave) body.body = [rethrowing(unit, body.body, plan.leave("threw"))];
  if (plan.result || hasExitSteps(plan)) guardExits(unit, body, plan);
  // React Compiler skips a function that has a `var`.
  body.body.unshift(
    ...(plan.variables.length > 0 ? [hiddenStatement(variables(plan.variables, "let"))] : []),
    ...entry,
  );

  const isAsWritten = body.body.length === 1 && body.body[0]?.type === "ReturnStatement";
  if (body !== fn.body && !isAsWritten) Object.assign(fn, { body, expression: false });
}

function rethrowing(unit: Unit, statements: t.Statement[], cleanup: t.Expression): t.Statement {
  const error = uniqueName(unit.output, "error");
  const rethrow = hiddenStatement({ type: "ThrowStatement", argument: identifier(error) });
  const body = unmapped(block([guardStatement(unit, cleanup), rethrow]));
  return {
    type: "TryStatement",
    block: unmapped(block(statements)),
    handler: { type: "CatchClause", param: identifier(error), body },
  };
}
