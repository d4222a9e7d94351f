/**
 * A copier copies what its shape knows of an object, whatever that holds, and the copy is checked afterwards. So a copier
 * hands back what is no object, and refuses only a value whose fault the copy would not show.
 *
 *   function copyUser(value) {
 *     if (typeof value !== "object" || value === null) return keep(value);
 *     var copy = { id: value.id, tags: copyStringList(value.tags) };
 *     return copy;
 *   }
 */
import type * as t from "@babel/types";
import { reachableFrom, shapeAt, type ShapeId } from "@typewarden/shape";
import { call, identifier, statement } from "../../ast.js";
import { isSettled, not, statements, when } from "../builders.js";
import { countingItself, descending, takesDepth, use } from "../generator.js";
import { declare, helper } from "../output.js";
import { checkOf } from "../test.js";
import type { Validators } from "./context.js";
import { copyEntries, copyList } from "./copy-collection.js";
import { copyIntersection, copyUnion } from "./copy-choice.js";
import { copyObject } from "./copy-object.js";
import { describingPartsOf, goesByIdentity, isCopied, mayMerge, objectArmsOf } from "./copy-plan.js";

export interface Copier extends Validators {
  /** Whether the copiers take `depth` and `run`, by which the runtime can take over. See `run.ts` there. */
  hasRun: boolean;
}

/** An expression that copies the variable `value`. */
export function wholeCopyOf(generator: Validators, id: ShapeId): t.Expression {
  const reached = [...reachableFrom(generator.shapes, [id])];
  const needsCare = reached.some((each) => goesByIdentity(generator, each));
  const hasRun = needsCare || takesDepth(generator, id) || reached.some((each) => mayMerge(generator, each));
  const copier = { ...generator, hasRun };
  if (!hasRun || !isCopied(copier, id)) return copying(copier, id, identifier("value"));
  const steps = () => [copierOf(copier, id), checkOf(copier, id), "value"].map(identifier);
  if (needsCare) return use(copier, "copyCarefully", ...steps());
  const body = () => statements`
    try { return ${copierOf(copier, id)}(value, 0, ${use(copier, "startRun")}); }
    catch (error) { return ${use(copier, "copyAfter", identifier("error"), ...steps())}; }`;
  const { label: type } = shapeAt(copier, id);
  const name = declare(copier.output, { key: String(id), verb: "copyWhole", type, parameters: ["value"], body });
  return call(name, identifier("value"));
}

export function copying(copier: Copier, id: ShapeId, value: t.Expression): t.Expression {
  if (!isCopied(copier, id)) return value;
  return call(copierOf(copier, id), value, ...contextOf(copier).map(identifier));
}

function contextOf({ hasRun }: Copier): string[] {
  return hasRun ? ["depth", "run"] : [];
}

/** The name of the function that copies by a shape. */
export function copierOf(copier: Copier, id: ShapeId): string {
  if (!isCopied(copier, id)) return helper(copier.output, "keep");
  const shape = shapeAt(copier, id);
  const [only, second] = equivalentsOf(copier, id);
  if (only !== undefined && second === undefined) return copierOf(copier, only);
  return declare(copier.output, {
    key: `${copier.hasRun} ${id}`,
    verb: "copy",
    type: shape.label || shape.kind,
    parameters: ["value", ...contextOf(copier)],
    // `keep(value)` is faster than a plain `value`. V8 leaves out a call that has never run, and then knows that the
    // result is always the new object.
    body: (name) => statements`
      if (typeof value !== "object" || value === null) return ${use(copier, "keep", identifier("value"))};
      ${bodyOf(copier, id, name)}`,
  });
}

/** The shapes by which another is copied, if it has nothing to add. */
function equivalentsOf(copier: Copier, id: ShapeId): ShapeId[] {
  const shape = shapeAt(copier, id);
  if (shape.kind === "refined") return [shape.base];
  if (shape.kind === "union") return objectArmsOf(copier, id);
  if (shape.kind !== "intersection") return [];
  const describing = describingPartsOf(copier, shape);
  return shape.onlyRefines || describing.length === shape.parts.length ? describing : [];
}

function bodyOf(copier: Copier, id: ShapeId, name: string): t.Statement[] {
  const shape = shapeAt(copier, id);
  switch (shape.kind) {
    case "object":
      return copyObject(copier, id, shape, name);
    case "list":
      return copyList(copier, id, shape, name);
    case "builtin":
      return copyEntries(copier, id, shape, name);
    case "intersection":
      return copyIntersection(copier, shape);
    default:
      return copyUnion(copier, id);
  }
}

export function entering(copier: Copier, id: ShapeId, name: string): t.Statement[] {
  return copier.hasRun ? [...descending(copier, name), ...countingItself(copier, id, name)] : [];
}

export function refusingUnless(copier: Copier, condition: t.Expression): t.Statement[] {
  return isSettled(condition, true) ? [] : [when(not(condition), statement(use(copier, "refuse")))];
}
