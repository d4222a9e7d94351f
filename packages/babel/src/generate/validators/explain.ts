/**
 * An explainer is given a value that its check has refused, and says what is wrong one level down. The runtime follows
 * the bad parts, so an explainer never recurses into a value.
 *
 *   function explainUser(value, run) {
 *     var part;
 *     if (value != null) return [member("id", "number", part = value.id, typeof part === "number")];
 *   }
 */
import type * as t from "@babel/types";
import { describeRefinement, entriesOf, shapeAt, type Shape, type ShapeId } from "@typewarden/shape";
import { array, call, identifier, returning, string, undefinedValue } from "../../ast.js";
import { boolean, not, property, record, statements, switching, when, type Constant } from "../builders.js";
import { armsByTag, discriminantOf } from "../discriminant.js";
import { takesDepth, use } from "../generator.js";
import { testCarrier } from "../object.js";
import { declare } from "../output.js";
import { inTestOrder, testRefinement } from "../refinement.js";
import { checkOf, hasNothingInside, isSimple, test } from "../test.js";
import { typeText, type Validators } from "./context.js";
import { explainEntries, explainList, explainObject } from "./explain-parts.js";

/** How many tags a message lists. */
const TAGS_SHOWN = 12;

/** The name of a shape's explainer, as a list of one; or of none, where a value can only be of the wrong kind. */
export function explainerOf(generator: Validators, id: ShapeId): t.Expression[] {
  const name = nameOf(generator, id);
  return name ? [identifier(name)] : [];
}

function nameOf(generator: Validators, id: ShapeId): string | undefined {
  const shape = shapeAt(generator, id);
  if (!hasExplanation(generator, id)) return undefined;
  const [only, second] = shape.kind === "union" ? shape.arms.filter((arm) => hasExplanation(generator, arm)) : [];
  if (only !== undefined && second === undefined) return nameOf(generator, only);
  return declare(generator.output, {
    key: String(id),
    verb: "explain",
    type: shape.label || shape.kind,
    parameters: ["value", "run"],
    body: () => bodyOf(generator, shape),
  });
}

function hasExplanation(generator: Validators, id: ShapeId): boolean {
  const shape = shapeAt(generator, id);
  switch (shape.kind) {
    case "object":
      // The methods of a promise or iterable are not the user's to write, so the fault is told of the value itself.
      return !shape.protocol && !hasNothingInside(generator, id);
    case "list":
      return !hasNothingInside(generator, id);
    case "builtin":
      return entriesOf(generator.shapes, shape).length > 0;
    case "union":
      return shape.arms.some((arm) => hasExplanation(generator, arm));
    default:
      return shape.kind === "intersection" || shape.kind === "refined" || shape.kind === "not";
  }
}

function bodyOf(generator: Validators, shape: Shape): t.Statement[] {
  switch (shape.kind) {
    case "object":
      return explainObject(generator, shape);
    case "list":
      return explainList(generator, shape);
    case "builtin":
      return explainEntries(generator, shape);
    case "union":
      return explainUnion(generator, shape.arms);
    case "intersection":
      return shape.parts.map((part) => unless(verdictOf(generator, part, "value"), explanationBy(generator, part)));
    case "refined":
      return explainRefined(generator, shape);
    default:
      return [returning(record({ rule: typeText(generator, shape.label) }))];
  }
}

/** Whether the variable `name` holds a value of the shape. */
export function verdictOf(generator: Validators, id: ShapeId, name: string): t.Expression {
  if (isSimple(generator, id)) return test(generator, id, name);
  const args = [checkOf(generator, id), name].map(identifier);
  return takesDepth(generator, id)
    ? use(generator, "holds", identifier("run"), ...args)
    : use(generator, "passes", ...args);
}

function explanationBy(generator: Validators, id: ShapeId): t.Expression {
  const name = nameOf(generator, id);
  return name ? call(name, identifier("value"), identifier("run")) : undefinedValue();
}

function unless(passes: t.Expression, explanation: t.Expression): t.Statement {
  return when(not(passes), returning(explanation));
}

function explainRefined(generator: Validators, shape: Shape & { kind: "refined" }): t.Statement[] {
  const { base, refinements } = shape;
  const ofBase = explanationBy(generator, base);
  const objections = inTestOrder(refinements).map((refinement) => {
    const { message = shape.message } = refinement;
    const objection = record({
      rule: string(describeRefinement(refinement)),
      message: message === undefined ? undefined : string(message),
    });
    return unless(testRefinement(generator, base, refinement, "value"), objection);
  });
  const worded = shape.message === undefined ? ofBase : use(generator, "orSaying", ofBase, string(shape.message));
  return [unless(verdictOf(generator, base, "value"), worded), ...objections];
}

function explainUnion(generator: Validators, all: ShapeId[]): t.Statement[] {
  const arms = all.filter((arm) => hasExplanation(generator, arm));
  const closestOf = (ids: ShapeId[], ...badTag: t.Expression[]) => {
    const explanations = ids.map((arm) => explanationBy(generator, arm));
    if (ids.length < 2 && badTag.length === 0) return returning(explanations[0] ?? null);
    return returning(use(generator, "closest", array(explanations), ...badTag));
  };
  const discriminant = discriminantOf(generator.shapes, arms);
  if (!discriminant) return [closestOf(arms)];

  const { key } = discriminant;
  const others = arms.filter((arm) => !discriminant.arms.has(arm));
  const cases = armsByTag(discriminant).map(([tag, tagged]): [Constant, t.Statement[]] => [
    tag,
    [closestOf([...tagged, ...others])],
  ]);
  const tags = [...new Set([...discriminant.arms.values()].map(({ tag }) => labelOf(shapeAt(generator, tag))))];
  const expected = tags.slice(0, TAGS_SHOWN).join(" | ") + (tags.length > TAGS_SHOWN ? " | …" : "");
  const badTag = use(
    generator,
    "member",
    string(key),
    typeText(generator, expected),
    identifier("tag"),
    boolean(false),
  );
  return statements`
    if (!${testCarrier(generator, { carrier: "object", members: [] }, "value")}) { ${closestOf(others)} }
    var tag = ${property("value", key)};
    ${switching(identifier("tag"), cases)}
    ${closestOf(others, badTag)}`;
}

/** A shape's name in messages. */
export function labelOf(shape: Shape): string {
  if (shape.kind === "primitive") return shape.type;
  if (shape.kind === "literal") return shape.label || JSON.stringify(shape.value);
  return shape.kind === "any" ? "unknown" : (shape.kind !== "function" && shape.label) || shape.kind;
}
