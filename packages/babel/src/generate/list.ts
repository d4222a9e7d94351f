import type * as t from "@babel/types";
import { acceptsUndefined, shapeAt, type ListShape, type ShapeId } from "@typewarden/shape";
import { identifier, member, number, returning } from "../ast.js";
import { all, binary, boolean, expression, requiring, statements } from "./builders.js";
import { contextOf, countingEntries, declareCheck, entering, use, type Generator, type Position } from "./generator.js";
import { testProperty } from "./object.js";
import { checkOf, test } from "./test.js";

export function checkList(generator: Generator, id: ShapeId, shape: ListShape): string {
  return declareCheck(generator, id, (name) => {
    const { head, tail, rest } = shape;
    const length = () => identifier("length");
    const slot = (index: () => t.Expression, of: ShapeId, position: Position) =>
      testElement(generator, index, of, position, !generator.strict);
    const fixed = all([
      testLength(shape),
      ...head.map((of, i) => slot(() => number(i), of, "member")),
      ...tail.map((of, i) => slot(() => beforeEnd(tail.length - i), of, "entry")),
    ]);
    const hasRest = rest !== undefined && shapeAt(generator, rest).kind !== "any";
    return statements`
      ${requiring(use(generator, "isArray", identifier("value")))}
      ${entering(generator, id, name)}
      var part, length = value.length;
      ${countingEntries(generator, id, name, length)}
      ${hasRest ? [...requiring(fixed), ...loopOverRest(generator, id, shape, rest)] : returning(fixed)}`;
  });
}

/** Whether the variable `length` suits a list. */
export function testLength({ head, rest, minLength }: ListShape): t.Expression {
  return all([
    minLength > 0 ? binary(identifier("length"), ">=", number(minLength)) : boolean(true),
    rest === undefined ? binary(identifier("length"), "<=", number(head.length)) : boolean(true),
  ]);
}

/** The position that lies `count` before the end of a list. */
export function beforeEnd(count: number): t.Expression {
  return count > 0 ? binary(identifier("length"), "-", number(count)) : identifier("length");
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
  if (generator.whole) {
    // The engine drops its test of the bounds where the loop reads `length` itself.
    const end = fixed > 0 ? identifier("length") : expression`value.length`;
    const stop = head.length > 0 ? binary(number(head.length), "+", identifier("length")) : identifier("length");
    const sparsely = () => {
      const check = identifier(checkOf(generator, rest));
      const context = contextOf(generator, rest, "entry");
      return use(generator, "everyElement", identifier("value"), index(), stop, check, ...context);
    };
    // A validator reads a hole as undefined.
    const allowsHoles = !generator.strict || acceptsUndefined(generator.shapes, rest);
    return statements`
      ${shorten}
      for (var i = 0; i < ${end}; i++) {
        part = value[${index()}];
        ${allowsHoles ? statements`if (part === void 0 && !(${index()} in value)) return ${sparsely()};` : []}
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
    return ${generator.analysis.nested.has(id) ? use(generator, "pay", identifier("count")) : boolean(true)};`;
}
