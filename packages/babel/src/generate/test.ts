import { refinements, type Refinement, type Shape, type ShapeId } from "@typewarden/shape";
import { checkBuiltin } from "./builtin.js";
import { all, callCheck, declareCheck, takesDepth, use, type Generator } from "./generator.js";
import { checkList } from "./list.js";
import { checkObject, testCarrier, testInline } from "./object.js";
import { literal } from "./output.js";
import { testUnion } from "./union.js";

/** An expression that is true if the variable `value` holds a value of the shape. */
export function test(generator: Generator, id: ShapeId, value: string, depth: string): string {
  const shape = generator.shapes[id]!;
  if (generator.isLarge?.(id)) return generator.testLarge!(id, value, depth);
  const called = (name: string) => callCheck(generator, id, name, value, depth);
  switch (shape.kind) {
    case "any":
      return "true";
    case "never":
      return "false";
    case "primitive":
    case "literal": {
      const constant = constantOf(shape);
      return constant === undefined ? `typeof ${value} === "${shape.label}"` : `${value} === ${constant}`;
    }
    case "function":
      return `typeof ${value} === "function"`;
    case "bigint":
      return `typeof ${value} === "bigint" && "" + ${value} === "${shape.digits}"`;
    case "flags":
      // The second form is a mask such as `~Access.Write`.
      return `typeof ${value} === "number" && ((${value} & ${shape.mask}) === ${value} || ${value} < -1 && (${value} | 0) === ${value} && (${value} | ${shape.mask}) === -1)`;
    case "template":
      // The keys of a numeric index signature.
      if (shape.texts.join("") === "" && shape.holes.join() === "number")
        return `typeof ${value} === "string" && ${value} !== "" && ${value} - ${value} === 0`;
      return `${use(generator, "template")}(${value}, ${literal(shape.texts)}, ${literal(shape.holes)})`;
    case "object":
      if (shape.members.length === 0 && !generator.analysis.budgeted.has(id))
        return testCarrier(generator, shape, value);
      return testInline(generator, shape, value) ?? called(checkObject(generator, id, shape));
    case "list":
      if (
        shape.head.length + shape.tail.length === 0 &&
        shape.rest !== undefined &&
        generator.shapes[shape.rest]!.kind === "any"
      ) {
        return `${use(generator, "isArray")}(${value})`;
      }
      return called(checkList(generator, id, shape));
    case "builtin":
      return called(checkBuiltin(generator, id, shape));
    case "union":
      return testUnion(generator, id, shape.arms, value, depth);
    case "intersection":
      return all(shape.parts.map((part) => test(generator, part, value, depth)));
    case "refined":
      return all([
        test(generator, shape.base, value, depth),
        ...shape.refinements.map((rule) => testRefinement(generator, shape.base, rule, value)),
      ]);
    case "not":
      // A check of only a part would pass a value that then fails here, so this one is of the whole.
      return `!(${test(generator, shape.excluded, value, generator.strict ? depth : "-1")})`;
  }
}

/** The source of the one value that a shape accepts. */
export function constantOf(shape: Shape): string | undefined {
  if (shape.kind === "literal") return literal(shape.value);
  return shape.kind !== "primitive"
    ? undefined
    : shape.type === "null"
      ? "null"
      : shape.type === "undefined"
        ? "void 0"
        : undefined;
}

export function testRefinement(
  generator: Generator,
  base: ShapeId,
  { name, argument }: Refinement,
  value: string,
): string {
  const size = () => {
    const shape = generator.shapes[base]!;
    if (shape.kind === "builtin" && /^(Map|Set)$/.test(shape.name)) {
      // The size of a look-alike is behind a getter, and no comparison with it may fail.
      return generator.passive
        ? `(${use(generator, "sizeOf")}(${value}, ${shape.name === "Map"}) ?? ${value}.size)`
        : `${value}.size`;
    }
    return generator.passive && shape.kind === "list"
      ? `${use(generator, "read")}(${value}, "length")`
      : `${value}.length`;
  };
  const source = {
    value,
    size,
    argument: argument === undefined ? "" : literal(argument),
    helper: (wanted: string) => use(generator, wanted),
  };
  return refinements[name]!.test(source, argument);
}

/** The name of a function that checks the shape, for a helper to call. */
export function checkOf(generator: Generator, id: ShapeId): string {
  const expression = test(generator, id, "value", "depth");
  const direct = /^([\w$]+check\d+)\(value(, depth)?\)$/.exec(expression);
  return direct?.[1] ?? declareCheck(generator, id, () => `return ${expression};`, "alone");
}

/** Whether a shape's test is a few comparisons that cannot throw. */
export function isSimple(generator: Generator, id: ShapeId): boolean {
  const shape = generator.shapes[id]!;
  if (shape.kind === "union") return shape.arms.every((arm) => isSimple(generator, arm));
  if (shape.kind === "object")
    return shape.members.length === 0 && shape.carrier !== "record" && !takesDepth(generator, id);
  return /^(any|never|primitive|literal|function|bigint|flags)$/.test(shape.kind);
}
