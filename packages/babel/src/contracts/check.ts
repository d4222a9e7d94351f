import type * as t from "@babel/types";
import { remembered, type SiteDescription } from "@typewarden/shape";
import {
  array,
  arrow,
  assign,
  call,
  identifier,
  located,
  logical,
  number,
  replaceChildren,
  sequence,
  string,
  withoutPositions,
} from "../ast.js";
import { callHelper, uniqueName } from "../generate/output.js";
import { declareVariable, type Plan } from "../inject/plan.js";
import { startOf } from "../inject/guard-call.js";
import { numberOf, type Unit } from "../inject/unit.js";
import { tableOf } from "../pack/table.js";
import { termsOf, type Condition } from "./condition.js";

export interface Contract extends Condition {
  site: SiteDescription;
}

type Rewrite = (expression: t.Expression) => t.Expression;

/** `@pre amount > 0` → `contract(shapes, 3, () => amount > 0, [["amount", () => amount]])` */
export function checkOf(
  unit: Unit,
  contract: Contract,
  rewrite: Rewrite = (same) => same,
  ...rest: t.Expression[]
): t.Expression {
  const terms = termsOf(contract, unit.keys).map(([text, term]) => array([string(text), arrow([], rewrite(term))]));
  const condition = arrow([], rewrite(withoutPositions(contract.expression, unit.keys)));
  const check = callHelper(
    unit.output,
    "contract",
    tableOf(unit.guards),
    number(numberOf(unit, contract.site)),
    condition,
    array(terms),
    ...rest,
  );
  return located(check, startOf(contract.site));
}

/** The checks become a function on entry, where the parameters are in scope and no block shadows them. */
export function planPostconditions(unit: Unit, contracts: Contract[], plan: Plan): void {
  const olds = new Map<string, string>();
  const withOlds = (node: t.Node): t.Node => {
    if (node.type !== "CallExpression" || (node.callee as t.Identifier).name !== "old" || node.arguments.length !== 1) {
      replaceChildren(node, unit.keys, withOlds);
      return node;
    }
    const key = JSON.stringify(node.arguments[0], (field, value: unknown) => (field === "extra" ? undefined : value));
    const variable = remembered(olds, key, () => {
      const name = declareVariable(unit, plan, "old");
      plan.contractEntry.push(
        assign(name, callHelper(unit.output, "old", arrow([], node.arguments[0] as t.Expression))),
      );
      return name;
    });
    return call(variable);
  };
  let checks = sequence(contracts.map((contract) => checkOf(unit, contract, withOlds as Rewrite)));
  // An async function that a contract calls ends after that contract has.
  if (plan.fn.async || plan.fn.generator) {
    const applies = declareVariable(unit, plan, "applies");
    plan.contractEntry.push(assign(applies, callHelper(unit.output, "contractsApply")));
    checks = logical(identifier(applies), "&&", checks);
  }
  const post = declareVariable(unit, plan, "post");
  plan.contractEntry.push(assign(post, arrow(["result"], checks)));
  plan.contractExit.push((result) => call(post, result()));
}

export function checksOfInvariants(unit: Unit, contracts: Contract[]): t.Expression {
  const during = uniqueName(unit.output, "during");
  return arrow([during], sequence(contracts.map((contract) => checkOf(unit, contract, undefined, identifier(during)))));
}
