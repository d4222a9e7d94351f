import type * as t from "@babel/types";
import { armsOf, childrenOf, shapeAt, type Shape, type ShapeId } from "@typewarden/shape";
import { call, identifier, member, number, type VisitorKeys } from "../ast.js";
import { leastPartsOf, type Analysis } from "./analysis.js";
import { all, binary, boolean, expression, statements } from "./builders.js";
import { callHelper, declare, helper, type Output } from "./output.js";

/** A collection of no more entries than this, with nothing unbounded in them, is not worth counting. */
const FEW_ENTRIES = 32;

/** Writes the checks of one module, for its validators or for its guards. They read properties in the ordinary way. */
export interface Generator {
  output: Output;
  keys: VisitorKeys;
  shapes: Shape[];
  analysis: Analysis;
  /**
   * For explicit validators: classes go by their members, and the answer is final. A guard's check may refuse a good
   * value, as the runtime then has the last word.
   */
  strict: boolean;
  /** A whole check has a count of its nesting in `depth`, and a `run`. A bounded one has a `Depth` of the runtime's budget. */
  whole: boolean;
}

/** Whether a check is of an object's own members, or of the entries of a collection. */
export type Position = "member" | "entry";

export function use({ output }: Generator, name: string, ...args: t.Expression[]): t.Expression {
  return callHelper(output, name, ...args);
}

export function takesDepth({ analysis, whole }: Pick<Generator, "analysis" | "whole">, id: ShapeId): boolean {
  return (whole ? analysis.unbounded : analysis.budgeted).has(id);
}

/** What the check of a shape takes after its value. */
export function contextOf(generator: Generator, id: ShapeId, position: Position): t.Expression[] {
  if (!takesDepth(generator, id)) return [];
  if (generator.whole) return [identifier("depth"), identifier("run")];
  return [position === "member" ? identifier("depth") : member(identifier("depth"), identifier("entry"), false)];
}

/** Declares the function that checks a shape, or a variant of it. `body` sees `value` and its context. */
export function declareCheck(
  generator: Generator,
  id: ShapeId,
  body: (name: string) => t.Statement[],
  variant = "",
): string {
  const { label, kind } = shapeAt(generator, id);
  const context = generator.whole ? ["depth", "run"] : ["depth"];
  return declare(generator.output, {
    key: `${generator.strict} ${generator.whole} ${id} ${variant}`,
    verb: "fits",
    type: label || kind,
    parameters: takesDepth(generator, id) ? ["value", ...context] : ["value"],
    body,
  });
}

export function callCheck(
  generator: Generator,
  id: ShapeId,
  name: string,
  value: t.Expression,
  position: Position,
): t.Expression {
  return call(name, value, ...contextOf(generator, id, position));
}

/** The statements by which the function `name` asks whether to go into its value. */
export function entering(generator: Generator, id: ShapeId, name: string): t.Statement[] {
  const { analysis, whole } = generator;
  if (whole) {
    const isWatched = analysis.nested.has(id) || countsItself(generator, id);
    return isWatched ? [...descending(generator, name), ...countingItself(generator, id, name)] : [];
  }
  if (!analysis.counted.has(id)) return [];
  return statements`if (!${use(generator, "enterLevel", identifier("depth"))}) return true; depth = depth.inner;`;
}

/** See `run.ts` in the runtime for how whole checks and copies deal with cycles and shared parts. */
export function descending(generator: Generator, name: string): t.Statement[] {
  return statements`if (++depth > run.maxDepth) return ${use(generator, "handOver", ...stepOf(name))};`;
}

/** Lists count their elements, so a node whose children all stand in lists has nothing to count. */
function countsItself(generator: Generator, id: ShapeId): boolean {
  const { analysis, shapes } = generator;
  const shape = shapeAt(generator, id);
  const isCounted = (child: ShapeId) =>
    armsOf(shapes, child).every((arm) => !analysis.unbounded.has(arm) || isPlainList(shapeAt(generator, arm)));
  if (!analysis.counted.has(id) || isPlainList(shape)) return false;
  return shape.kind !== "object" || !childrenOf(shape).every(isCounted);
}

export function countingItself(generator: Generator, id: ShapeId, name: string): t.Statement[] {
  return countsItself(generator, id) ? counting(generator, name, number(1), boolean(true)) : [];
}

/** Only a collection within another can be met so often that its entries must be counted. */
export function countingEntries(
  generator: Generator,
  id: ShapeId,
  name: string,
  size: () => t.Expression,
): t.Statement[] {
  const { analysis, whole } = generator;
  if (!whole || !analysis.nested.has(id)) return [];
  const isLeaf = !childrenOf(shapeAt(generator, id)).some((child) => analysis.unbounded.has(child));
  return counting(generator, name, size(), isLeaf ? binary(size(), ">", number(FEW_ENTRIES)) : boolean(true));
}

function counting(generator: Generator, name: string, parts: t.Expression, condition: t.Expression): t.Statement[] {
  const isDue = all([condition, expression`(run.left -= ${parts}) < 0`]);
  return statements`if (${isDue}) ${use(generator, "sample", ...stepOf(name))};`;
}

function stepOf(name: string): t.Expression[] {
  return ["run", name, "value"].map(identifier);
}

/** The test by which a bounded check pays for a level whose parts have passed. */
export function paying(generator: Generator, id: ShapeId): t.Expression {
  if (generator.whole || !generator.analysis.counted.has(id)) return boolean(true);
  return use(generator, "pay", number(leastPartsOf(shapeAt(generator, id))));
}

function isPlainList(shape: Shape): boolean {
  return shape.kind === "list" && shape.head.length + shape.tail.length === 0;
}

/** Declares the variables that the test of a shape passes on to the checks that it calls. */
export function beginning(generator: Generator, id: ShapeId): t.Statement[] {
  if (!takesDepth(generator, id)) return [];
  if (generator.whole) return statements`var depth = 0, run = ${use(generator, "startRun")};`;
  return statements`var depth = ${helper(generator.output, "TOP")};`;
}
