import type * as t from "@babel/types";
import type { Site } from "@typewarden/shape";
import { arrow, identifier, located, undefinedValue } from "../ast.js";
import { callHelper } from "../generate/output.js";
import { isExcusedExit } from "./excuse.js";
import { guarded } from "./guard-call.js";
import type { Unit } from "./unit.js";

export function guardYield(unit: Unit, fn: t.Function, node: t.YieldExpression, site: Site): void {
  const value = node.argument ?? undefinedValue();
  if (node.delegate ? fn.async : isExcusedExit(unit, node.argument, site)) return;
  const check = (operand: t.Expression) => located(guarded(unit, site, operand), node.loc?.start);
  if (!node.delegate && !fn.async) {
    node.argument = check(value);
    return;
  }
  const name = `${unit.output.prefix}value`;
  const helper = node.delegate ? "delegate" : "unlessThenable";
  node.argument = callHelper(unit.output, helper, value, arrow([name], check(identifier(name))));
  unit.wrappers.set(node.argument, { site, replacesValue: true });
}
