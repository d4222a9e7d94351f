import type * as t from "@babel/types";
import type { ListShape, ShapeId } from "@typewarden/shape";
import { identifier, member, number, returning } from "../ast.js";
import { all, binary, boolean, expression, requiring, statements } from "./builders.js";
import { charging, declareCheck, entering, takesDepth, use, type Generator, type Position } from "./generator.js";
import { testProperty } from "./object.js";
import { checkOf, test } from "./test.js";

export function checkList(generator: Generator, id: ShapeId, shape: ListShape): string {
  return declareCheck(generator, id, () => {
    const { head, tail, minLength, rest } = shape;
    const length = () => identifier("length");
    const slot = (index: () => t.Expression, of: ShapeId, position: Position) =>
      testElement(generator, index, of, position, !generator.strict);
    const fixed = all([
      minLength > 0 ? binary(length(), ">=", number(minLength)) : boolean(true),
      rest === undefined ? binary(length(), "<=", number(head.length)) : boolean(true),
      ...head.map((of, i) => slot(() => number(i), of, "member")),
      ...tail.map((of, i) => slot(() => binary(length(), "-", number(tail.length - i)), of, "entry")),
    ]);
    const hasRest = rest !== undefined && generator.shapes[rest]!.kind !== "any";
    return statements`
      ${requiring(use(generator, "isArray", identifier("value")))}
      ${entering(generator, id)}
      var part, length = value.length;
      ${hasRest ? [...requiring(fixed), ...loopOverRest(generator, id, shape, rest)] : returning(fixed)}`;
  });
}

function testElement(
  generator: Generator,
  index: () => t.Expression,
  id: ShapeId,
  position: Position,
  allowsHole: boolean,
): t.Expression {
  const isHole = allowsHole ? expression`part === void 0 && !(${index()} in value)` : undefined;
  return testProperty(generator, member(identifier("value"), index(), true), id, position, isHole);
}

function loopOverRest(generator: Generator, id: ShapeId, { head, tail }: ListShape, rest: ShapeId): t.Statement[] {
  const index = () => (head.length > 0 ? binary(number(head.length), "+", identifier("i")) : identifier("i"));
  const fixed = head.length + tail.length;
  const shorten = fixed > 0 ? statements`length -= ${number(fixed)};` : [];
  // Only a list within another can be checked so often that it must be paid for.
  const isNested = generator.analysis.nested.has(id);
  if (generator.whole) {
    // The engine drops its test of the bounds where the loop reads `length` itself.
    const end = fixed > 0 ? identifier("length") : expression`value.length`;
    const stop = head.length > 0 ? binary(number(head.length), "+", identifier("length")) : identifier("length");
    const depth = takesDepth(generator, rest) ? [identifier("depth")] : [];
    const sparsely = use(
      generator,
      "everyElement",
      identifier("value"),
      index(),
      stop,
      identifier(checkOf(generator, rest)),
      ...depth,
    );
    return statements`
      ${shorten}
      ${isNested ? charging(generator, identifier("length")) : []}
      for (var i = 0; i < ${end}; i++) {
        part = value[${index()}];
        if (part === void 0 && !(${index()} in value)) return ${sparsely};
        ${requiring(test(generator, rest, "part", "entry"))}
      }
      return true;`;
  }
  return statements`
    ${shorten}
    var count = length < 7 ? length : ${use(generator, "sampleSize", identifier("length"), identifier("depth"))};
    for (var i = 0; i < length; i = ++i === count && i < length ? length - count : i) {
      ${requiring(testElement(generator, index, rest, "entry", true))}
    }
    return ${isNested ? use(generator, "pay", identifier("count")) : boolean(true)};`;
}
