import type * as t from "@babel/types";
import type { ObjectShape, ShapeId } from "@typewarden/shape";
import { identifier, returning } from "../ast.js";
import { any, property, statements, switching, type Constant } from "./builders.js";
import { armsByTag, discriminantOf, type Discriminant } from "./discriminant.js";
import { callCheck, declareCheck, type Generator } from "./generator.js";
import { checkObject, testCarrier } from "./object.js";
import { isSimple, test } from "./test.js";

/** A union of more arms than this gets a function of its own. */
const INLINE_ARMS = 4;

export function isInline(generator: Generator, arms: ShapeId[]): boolean {
  return arms.length <= INLINE_ARMS && arms.filter((arm) => !isSimple(generator, arm)).length < 2;
}

export function checkUnion(generator: Generator, id: ShapeId, arms: ShapeId[]): string {
  return declareCheck(generator, id, () => {
    const testAll = (ids: ShapeId[]) => ids.map((arm) => test(generator, arm, "value"));
    const complex = arms.filter((arm) => !isSimple(generator, arm));
    const discriminant = discriminantOf(generator.shapes, complex);
    const cheap = testAll(arms.filter((arm) => isSimple(generator, arm)));
    const others = testAll(complex.filter((arm) => !discriminant?.arms.has(arm)));
    if (!discriminant) return [returning(any([...cheap, ...others]))];
    const isObject = testCarrier(generator, { carrier: "object", members: [] }, "value");
    return statements`
      ${cheap.length > 0 ? statements`if (${any(cheap)}) return true;` : []}
      if (${isObject}) { ${switchOn(generator, discriminant, others.length > 0)} }
      return ${any(others)};`;
  });
}

function switchOn(generator: Generator, discriminant: Discriminant, hasOthers: boolean): t.Statement {
  const cases = armsByTag(discriminant).map(([tag, arms]): [Constant, t.Statement[]] => {
    const tests = arms.map((arm) => {
      const shape = generator.shapes[arm] as ObjectShape;
      const check = checkObject(generator, arm, shape, tag === undefined ? undefined : discriminant.key);
      return callCheck(generator, arm, check, identifier("value"), "member");
    });
    if (!hasOthers) return [tag, [returning(any(tests))]];
    return [tag, [...statements`if (${any(tests)}) return true;`, { type: "BreakStatement" }]];
  });
  return switching(property("value", discriminant.key), cases);
}
