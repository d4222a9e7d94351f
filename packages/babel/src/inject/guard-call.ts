import type * as t from "@babel/types";
import { armsOf, isAmong, itemAt, present, type Site, type SiteDescription } from "@typewarden/shape";
import { call, located, logical, number } from "../ast.js";
import { any } from "../generate/builders.js";
import { testOnce } from "../generate/test.js";
import { bareGuardOf, guardOf } from "./guard-function.js";
import { numberOf, type Unit } from "./unit.js";

export function startOf({ position }: SiteDescription): { line: number; column: number } {
  return { line: position.line, column: position.column - 1 };
}

/** `value` → `checkUser(value, 3)`. */
export function guarded(unit: Unit, site: Site, value: t.Expression): t.Expression {
  return callGuard(unit, guardOf(unit, site), site, value);
}

/** `name: string` → `typeof name === "string" || guard(name, 0)`, so that a good primitive costs no call. */
export function guardedVariable(unit: Unit, site: Site, value: () => t.Expression, at = startOf(site)): t.Expression {
  const quick = !unit.settings.isUnderCheck && quickTestOf(unit, site, value);
  if (!quick) return located(guarded(unit, site, value()), at);
  const refusal = callGuard(unit, bareGuardOf(unit.guards), site, value());
  return logical(quick, "||", located(refusal, at));
}

function callGuard(unit: Unit, guard: string, site: Site, value: t.Expression): t.Expression {
  const wrapped = call(guard, value, number(numberOf(unit, site)));
  unit.wrappers.set(wrapped, { site, replacesValue: false });
  return located(wrapped, value.loc?.start ?? startOf(site));
}

/** `typeof value === "string" || value === null`, for a site whose whole check is a few such comparisons. */
function quickTestOf({ shapes, guards }: Unit, site: Site, value: () => t.Expression): t.Expression | undefined {
  const arms = armsOf(shapes, site.shape);
  if (arms.length > 3 || !arms.every((arm) => isAmong(itemAt(shapes, arm).kind, "primitive", "literal", "function")))
    return undefined;
  return any(arms.map((arm) => present(testOnce(guards.generator, arm, value(), "member"))));
}
