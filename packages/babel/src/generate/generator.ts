import type * as t from "@babel/types";
import { armsOf, childrenOf, type Shape, type ShapeId } from "@typewarden/shape";
import { call, identifier, member, number, type VisitorKeys } from "../ast.js";
import { leastPartsOf, type Analysis } from "./analysis.js";
import { boolean, statements } from "./builders.js";
import { callHelper, declare, helper, type Output } from "./output.js";

/** How many levels a generated check of a whole value goes down by recursion, before it leaves the value to the runtime. */
export const MAX_NESTING = 500;

/** Writes the checks of one module in one manner. They read properties in the ordinary way. */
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
  /** A whole check counts its nesting in `depth`. A bounded one has a `Depth` of the runtime's budget there. */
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

export function depthAt({ whole }: Generator, position: Position): t.Expression {
  return whole || position === "member" ? identifier("depth") : member(identifier("depth"), identifier("entry"), false);
}

/** Declares the function that checks a shape, or a variant of it. `body` sees `value` and, if it takes one, `depth`. */
export function declareCheck(
  generator: Generator,
  id: ShapeId,
  body: (name: string) => t.Statement[],
  variant = "",
): string {
  const { label, kind } = generator.shapes[id]!;
  return declare(generator.output, {
    key: `${generator.strict} ${generator.whole} ${id} ${variant}`,
    verb: "fits",
    type: label || kind,
    parameters: takesDepth(generator, id) ? ["value", "depth"] : ["value"],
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
  return takesDepth(generator, id) ? call(name, value, depthAt(generator, position)) : call(name, value);
}

/** The statements by which a level of a recursive type asks whether to go on. */
export function entering(generator: Generator, id: ShapeId): t.Statement[] {
  const { analysis, shapes, whole } = generator;
  const shape = shapes[id]!;
  if (!analysis.counted.has(id)) return [];
  if (!whole)
    return statements`if (!${use(generator, "enterLevel", identifier("depth"))}) return true; depth = depth.inner;`;
  // Lists pay for their elements, so a node whose children all stand in lists has only its depth to mind.
  const isPaidFor = (child: ShapeId) =>
    armsOf(shapes, child).every((arm) => !analysis.unbounded.has(arm) || isPlainList(shapes[arm]!));
  const pays = shape.kind !== "object" || !childrenOf(shape).every(isPaidFor);
  return statements`if (++depth > ${number(MAX_NESTING)}) throw "too deep"; ${pays ? charging(generator, number(1)) : []}`;
}

export function charging(generator: Generator, parts: t.Expression): t.Statement[] {
  return statements`${use(generator, "charge", parts)};`;
}

/** The test by which a bounded check pays for a level whose parts have passed. */
export function paying(generator: Generator, id: ShapeId): t.Expression {
  if (generator.whole || !generator.analysis.counted.has(id)) return boolean(true);
  return use(generator, "pay", number(leastPartsOf(generator.shapes[id]!)));
}

function isPlainList(shape: Shape): boolean {
  return shape.kind === "list" && shape.head.length + shape.tail.length === 0;
}

/** Declares the variables that the test of a shape passes on to the checks that it calls. */
export function beginning(generator: Generator, id: ShapeId): t.Statement[] {
  if (!takesDepth(generator, id)) return [];
  const start = generator.whole ? use(generator, "allow", number(2e6)) : identifier(helper(generator.output, "TOP"));
  return statements`var depth = ${start};`;
}
