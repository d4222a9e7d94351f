import type * as t from "@babel/types";
import { entriesOf, type BuiltinShape, type Shape, type ShapeId } from "@typewarden/shape";
import { array, arrow, identifier, number, returning, string } from "../ast.js";
import { all, any, boolean, not, property, requiring } from "./builders.js";
import { countingEntries, declareCheck, entering, takesDepth, use, type Generator } from "./generator.js";
import { testInstance } from "./object.js";
import { helper } from "./output.js";
import { test } from "./test.js";

export function checkBuiltin(generator: Generator, id: ShapeId, shape: Shape & BuiltinShape): string {
  return declareCheck(generator, id, (name) => {
    const isOfKind = testKind(generator, shape, name);
    if (entriesOf(generator.shapes, shape).length === 0) return [returning(isOfKind)];
    return [
      ...requiring(isOfKind),
      ...entering(generator, id, name),
      ...countingEntries(generator, id, name, () => property("value", "size")),
      returning(testEntries(generator, id, shape)),
    ];
  });
}

function testKind(generator: Generator, { name, members }: BuiltinShape, standIn: string): t.Expression {
  if (generator.strict && name === "Date") return use(generator, "isDate", identifier("value"));
  if (generator.strict) return use(generator, "builtin", identifier("value"), string(name));
  const resembles =
    members.length > 0 ? [use(generator, "resembles", identifier("value"), array(members.map(string)))] : [];
  return any([testInstance(generator, name, standIn), ...resembles]);
}

function testEntries(generator: Generator, id: ShapeId, { contents }: BuiltinShape): t.Expression {
  const tests = contents.map((content, i) => test(generator, content, i === 0 ? "key" : "part", "entry"));
  const fails = arrow(["key", "part"], not(all(tests)));
  const isMap = boolean(contents.length > 1);
  if (generator.strict) return not(use(generator, "someEntry", identifier("value"), isMap, fails));
  const depth = takesDepth(generator, id) ? identifier("depth") : number(0);
  const reach = generator.whole ? identifier(helper(generator.output, "WHOLE")) : depth;
  return not(use(generator, "someSampledEntry", identifier("value"), isMap, reach, fails));
}
