/**
 * The function that stands at a site. It returns its value, so that it can wrap any expression.
 *
 *   function checkUserOrNull(value, site) {
 *     if (value !== null) guard(types, site, value, checkUserOrNull);
 *     return value;
 *   }
 *
 * The call of `guard` is no tail call, for which JavaScriptCore would drop the frame that a stack is cut at.
 */
import type * as t from "@babel/types";
import { resolve } from "node:path";
import { armsOf, isAmong, itemAt, LARGE_TYPE, shapeAt, type Shape, type ShapeId, type Site } from "@typewarden/shape";
import { block, identifier, returning, statement } from "../ast.js";
import { hasKnownFaults } from "../config/baseline.js";
import { hasMoreMembers } from "../generate/analysis.js";
import { all, any, binary, boolean, isSettled, not, statements, typeIs, when } from "../generate/builders.js";
import { classOf, onlyClassOf } from "../generate/classes.js";
import { beginning, takesDepth, use, type Generator } from "../generate/generator.js";
import { declare } from "../generate/output.js";
import { hasNothingInside, isSimple, test } from "../generate/test.js";
import { tableOf, type Table } from "../pack/table.js";
import type { Unit } from "./unit.js";

/** More primitive arms than this are looked up by the runtime. */
const INLINE_ARMS = 8;

export function guardOf({ guards: table, settings, file }: Unit, site: Site): string {
  const { shape } = site;
  const whole = site.whole === true;
  const { mode, getters, isUnderCheck, root } = settings;
  const mayRest = mode === "adaptive" && !site.outside && !whole;
  // Only the runtime's own checker is thorough, as a site must be under `check` and where the baseline names it.
  const readsGetters =
    getters === "read" && !isUnderCheck && !hasKnownFaults(settings, site.declaredAt?.file ?? resolve(root, file));
  const generator = { ...table.generator, whole };
  const { output, shapes, analysis } = generator;
  const arms = armsOf(shapes, shape);
  const isGenerated =
    readsGetters && !arms.every((arm) => isInline(generator, arm)) && !hasMoreMembers(shapes, shape, LARGE_TYPE);
  // The runtime sees to resting, but for checks that do not reach it. One of a fixed size takes less time than resting would.
  const asksFirst = isGenerated ? takesDepth(generator, shape) : onlyClassOf(shapes, shape)?.hasContents === true;
  const rests = mayRest && asksFirst && !analysis.refined.has(shape);
  const body = (name: string) => {
    const passes = inlineTestOf(generator, table, arms, rests && isGenerated);
    const generated = isGenerated ? generatedAttempt(generator, table, shape, rests) : [];
    const later = [...instanceAttempt(generator, table, shape, name, rests), ...generated];
    const early =
      isSettled(passes, false) || (isGenerated && !rests) ? [] : [when(passes, returning(identifier("value")))];
    if (later.length === 0) return refusing(table, name, not(passes));
    return [...early, ...later, ...refusing(table, name)];
  };
  return declare(output, {
    key: `${shape} ${isGenerated} ${isGenerated && whole} ${rests}`,
    verb: "check",
    type: site.expected,
    parameters: ["value", "site"],
    body: (name) => [
      // `check` is told that the site has run, even for a value that the guard passes itself.
      ...(isUnderCheck ? [statement(use(generator, "reached", tableOf(table), identifier("site")))] : []),
      ...body(name),
    ],
  });
}

/** The guard after a test that stands in the program's own code. */
export function bareGuardOf(table: Table): string {
  const body = (name: string) => refusing(table, name);
  return declare(table.generator.output, {
    key: "bare",
    verb: "check",
    type: "primitive",
    parameters: ["value", "site"],
    body,
  });
}

function refusing(table: Table, name: string, condition = boolean(true)): t.Statement[] {
  const refusal = statement(use(table.generator, "guard", tableOf(table), ...["site", "value", name].map(identifier)));
  return [isSettled(condition, true) ? refusal : when(condition, refusal), returning(identifier("value"))];
}

/** Whether a shape's whole test can stand in a guard: it reads no property and cannot throw. */
function isInline(generator: Generator, id: ShapeId): boolean {
  const shape = shapeAt(generator, id);
  if (shape.kind !== "refined") return isSimple(generator, id);
  return shapeAt(generator, shape.base).kind === "primitive" && !generator.analysis.ruled.has(id);
}

/** Passes the primitives, and an object of the right kind while the site rests. */
function inlineTestOf(generator: Generator, table: Table, arms: readonly ShapeId[], rests: boolean): t.Expression {
  const { shapes } = generator;
  const inline = arms.filter((arm) => isInline(generator, arm));
  const tested = inline.length > INLINE_ARMS ? inline.filter((arm) => itemAt(shapes, arm).kind !== "literal") : inline;
  const others = arms.filter((arm) => !inline.includes(arm) && isAmong(itemAt(shapes, arm).kind, "object", "list"));
  const testKinds = (ids: ShapeId[]) =>
    [...new Set(ids.map((id) => kindOf(itemAt(shapes, id))))].map((kind) =>
      kind === "function" ? typeIs(identifier("value"), kind) : use(generator, kind, identifier("value")),
    );
  // The instances of a sole class are found at once, so they need no rest.
  const isClass = (arm: ShapeId) => classOf(shapes, arm) !== undefined;
  const resting = others.filter(
    (arm) => rests && !hasNothingInside(generator, arm) && !(isClass(arm) && arms.filter(isClass).length === 1),
  );
  return any([
    ...tested.map((arm) => test(generator, arm, "value")),
    ...testKinds(others.filter((arm) => hasNothingInside(generator, arm))),
    ...(resting.length > 0 ? [all([any(testKinds(resting)), restsAt(table)])] : []),
  ]);
}

function kindOf(shape: Shape): "isList" | "isKeyed" | "function" {
  return shape.kind !== "object" ? "isList" : shape.carrier === "function" ? "function" : "isKeyed";
}

function restsAt(table: Table): t.Expression {
  return use(table.generator, "rests", tableOf(table), identifier("site"));
}

/** `try { if (value instanceof checkCart) return value; } catch (error) {}`, as a revoked proxy throws. */
function instanceAttempt(
  { shapes }: Generator,
  table: Table,
  shape: ShapeId,
  name: string,
  rests: boolean,
): t.Statement[] {
  const only = onlyClassOf(shapes, shape);
  if (!only || (only.hasContents && !rests)) return [];
  const passes = all([
    binary(identifier("value"), "instanceof", identifier(name)),
    only.hasContents ? restsAt(table) : boolean(true),
  ]);
  const handler: t.CatchClause = { type: "CatchClause", param: identifier("error"), body: block([]) };
  return [{ type: "TryStatement", block: block([when(passes, returning(identifier("value")))]), handler }];
}

/**
 * Returns the value if generated code passes it. Nothing thrown in that reaches the program. A `finally` would make the
 * guard too large to be inlined.
 */
function generatedAttempt(generator: Generator, table: Table, shape: ShapeId, rests: boolean): t.Statement[] {
  const result = rests
    ? use(generator, "passed", tableOf(table), identifier("site"), identifier("value"))
    : identifier("value");
  return statements`
    ${beginning(generator, shape)}
    try {
      if (${use(generator, "beginCheck")} && ${use(generator, "endCheck", test(generator, shape, "value"))}) return ${result};
    } catch (error) {
      ${use(generator, "endCheck")};
    }`;
}
