import type { ListShape, ShapeId } from "@typewarden/shape";
import { all, declareCheck, entering, use, type Generator } from "./generator.js";
import { reading, testProperty } from "./object.js";
import { checkOf } from "./test.js";

export function checkList(generator: Generator, id: ShapeId, shape: ListShape): string {
  return declareCheck(generator, id, () => {
    const { head, tail, minLength, rest } = shape;
    const [isArray, level] = [use(generator, "isArray"), entering(generator, id)];
    const hasRest = rest !== undefined && generator.shapes[rest]!.kind !== "any";
    const isPlain = head.length + tail.length === 0 && hasRest;
    if (generator.passive && isPlain && !level)
      return `return ${use(generator, "elements")}(value, depth, ${checkOf(generator, rest)});`;

    const element = (index: string, of: ShapeId, depth = "depth") =>
      generator.shapes[of]!.kind === "any" ? "true" : testElement(generator, index, of, depth);
    const fixed = all([
      minLength > 0 ? `length >= ${minLength}` : "true",
      rest === undefined ? `length <= ${head.length}` : "true",
      ...head.map((of, i) => element(String(i), of)),
      ...tail.map((of, i) => element(`length - ${tail.length - i}`, of)),
    ]);
    const start = `if (!${isArray}(value)) return false; ${level} var part, length = ${reading(generator, '"length"')};`;
    if (!hasRest) return `${start} return ${fixed};`;
    return `${start} ${fixed === "true" ? "" : `if (!(${fixed})) return false;`} ${loopOverRest(generator, id, shape, rest)}`;
  });
}

/** A hole passes. A passive check leaves that case to the runtime, and a validator refuses one in a tuple's slot. */
function testElement(generator: Generator, index: string, id: ShapeId, depth: string): string {
  return testProperty(
    generator,
    index,
    id,
    depth,
    generator.passive || (generator.strict && index !== "i") ? [] : [`part === void 0 && !(${index} in value)`],
  );
}

function loopOverRest(generator: Generator, id: ShapeId, { head, tail }: ListShape, rest: ShapeId): string {
  const end = tail.length > 0 ? `length -= ${tail.length};` : "";
  const step = `if (!${testElement(generator, "i", rest, generator.strict ? "depth" : "depth | 1")}) return false;`;
  if (generator.strict) {
    const payment = generator.analysis.nested.has(id) ? `${use(generator, "spend")}(length, depth);` : "";
    return `${end} ${payment} for (var i = ${head.length}; i < ${tail.length > 0 ? "length" : "value.length"}; i++) ${step} return true;`;
  }
  const less = head.length > 0 ? ` - ${head.length}` : "";
  // Only a list within another can be checked so often that it must be paid for.
  const paid = generator.analysis.nested.has(id) ? `${use(generator, "spend")}(count, depth)` : "true";
  return `${end} var count = length < 7 ? length${less} : ${use(generator, "span")}(length${less}, depth);
    for (var i = ${head.length}; i < length; i = ++i${less} === count && i < length ? length - count : i) ${step}
    return ${paid};`;
}
