import type * as t from "@babel/types";
import { armsOf, type Site, type SiteDescription } from "@typewarden/shape";
import { assign, call, conditional, identifier, located, logical, number, string, undefinedValue } from "../ast.js";
import { takesDepth } from "../generate/generator.js";
import { bareGuardOf, boundedTestOf, guardOf } from "../generate/guards.js";
import { numberOf, type Unit } from "./unit.js";

export function startOf({ position }: SiteDescription): { line: number; column: number } {
  return { line: position.line, column: position.column - 1 };
}

/** `value` → `guard(value, 3)`. */
export function guarded(unit: Unit, site: Site, value: t.Expression, whole = Boolean(site.whole)): t.Expression {
  return callGuard(unit, guardOf(unit.guards, site.shape, whole), site, value, whole);
}

/** The guard of a value that has just failed the site's quick test. */
export function refusing(unit: Unit, site: Site, value: t.Expression): t.Expression {
  return callGuard(unit, bareGuardOf(unit.guards), site, value, true);
}

function callGuard(unit: Unit, guard: string, site: Site, value: t.Expression, whole: boolean): t.Expression {
  const wrapped = call(guard, value, number(numberOf(unit, site)));
  unit.checked.set(wrapped, { shape: site.shape, whole });
  return located(wrapped, value.loc?.start ?? startOf(site));
}

/** `typeof value === "string" || value === null`, for a site whose whole check is a few such comparisons. */
export function quickTestOf({ shapes }: Unit, site: Site, value: () => t.Expression): t.Expression | undefined {
  const equals = (left: t.Expression, right: t.Expression): t.Expression => ({
    type: "BinaryExpression",
    operator: "===",
    left,
    right,
  });
  const tests = armsOf(shapes, site.shape).map((arm) => {
    const shape = shapes[arm]!;
    if (shape.kind === "literal")
      return typeof shape.value === "string" && /^[\w -]*$/.test(shape.value)
        ? equals(value(), string(shape.value))
        : undefined;
    const type = shape.kind === "function" ? "function" : shape.kind === "primitive" ? shape.type : undefined;
    if (type === "null" || type === "undefined")
      return equals(value(), type === "null" ? { type: "NullLiteral" } : undefinedValue());
    return (
      type && equals({ type: "UnaryExpression", operator: "typeof", prefix: true, argument: value() }, string(type))
    );
  });
  if (tests.length > 3 || tests.includes(undefined)) return undefined;
  return (tests as t.Expression[]).reduce((left, right) => logical(left, "||", right));
}

/** `value` → `passes(temp = value) ? guard(temp, 3) : temp`, which leaves a near fault to the function that is called. */
export function guardedBeyondBound(unit: Unit, site: Site, value: t.Expression, temporary: () => string): t.Expression {
  if (!takesDepth(unit.guards.generator, site.shape)) return value;
  const name = temporary();
  const test = call(boundedTestOf(unit.guards, site.shape), assign(name, value));
  return conditional(test, guarded(unit, site, identifier(name)), identifier(name));
}
