import type * as t from "@babel/types";
import type { ObjectShape, ShapeId } from "@typewarden/shape";
import { identifier, returning } from "../ast.js";
import { any, constant, property, statements, type Constant } from "./builders.js";
import { discriminantOf, type Discriminant } from "./discriminant.js";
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

function switchOn(generator: Generator, { key, arms }: Discriminant, hasOthers: boolean): t.Statement {
  const testsByValue = new Map<Constant, t.Expression[]>();
  for (const [arm, { values }] of arms) {
    for (const value of values) {
      const check = checkObject(
        generator,
        arm,
        generator.shapes[arm] as ObjectShape,
        value === undefined ? undefined : key,
      );
      const passes = callCheck(generator, arm, check, identifier("value"), "member");
      testsByValue.set(value, [...(testsByValue.get(value) ?? []), passes]);
    }
  }
  const cases = [...testsByValue].map(([value, tests]): t.SwitchCase => ({
    type: "SwitchCase",
    test: constant(value),
    consequent: hasOthers
      ? [...statements`if (${any(tests)}) return true;`, { type: "BreakStatement" }]
      : [returning(any(tests))],
  }));
  return { type: "SwitchStatement", discriminant: property("value", key), cases };
}
