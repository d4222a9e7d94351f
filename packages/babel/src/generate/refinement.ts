import type * as t from "@babel/types";
import { isAmong, itemAt, ruleOf, type Refinement, type ShapeId } from "@typewarden/shape";
import { parseExpression, quoted } from "../ast.js";
import type { Generator } from "./generator.js";
import { helper } from "./output.js";

/** The test of a refinement on the variable `value`, which holds a value of `base`. A passive one runs no `get` trap. */
export function testRefinement(
  { output, shapes, keys }: Generator,
  base: ShapeId,
  { name, argument, digits }: Refinement,
  value: string,
  isPassive = false,
): t.Expression {
  const use = (wanted: string) => helper(output, wanted);
  const size = () => {
    const shape = itemAt(shapes, base);
    if (shape.kind !== "builtin" || !isAmong(shape.name, "Map", "Set"))
      return isPassive && shape.kind === "list" ? `${use("peek")}(${value}, "length")` : `${value}.length`;
    // The size of a look-alike is behind a getter, and no comparison with it may fail.
    return isPassive ? `(${use("sizeOf")}(${value}, ${shape.name === "Map"}) ?? ${value}.size)` : `${value}.size`;
  };
  const isOfBigints = shapes[base]?.kind === "primitive" && shapes[base].type === "bigint";
  const written =
    typeof argument === "string" ? quoted(argument) : digits && isOfBigints ? `${digits}n` : String(argument ?? "");
  return parseExpression(ruleOf(name).test({ value, size, argument: written, isPassive, helper: use }, argument), keys);
}

/** The order in which refinements are tested. A limit on the length comes before a pattern, whose time it then bounds. */
export function inTestOrder(written: Refinement[]): Refinement[] {
  const firstPattern = written.findIndex(({ name }) => name === "Pattern");
  const isEarly = ({ name }: Refinement, position: number) => position < firstPattern || name === "MaxLength";
  return firstPattern < 0 ? written : [...written.filter(isEarly), ...written.filter((each, i) => !isEarly(each, i))];
}
