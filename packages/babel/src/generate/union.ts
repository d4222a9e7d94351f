import { armsOf, type ObjectShape, type ShapeId } from "@typewarden/shape";
import { any, callCheck, declareCheck, use, type Generator } from "./generator.js";
import { checkObject, reading, testCarrier, testKnownInstance } from "./object.js";
import { literal } from "./output.js";
import { constantOf, isSimple, test } from "./test.js";

/** A union of more arms than this gets a function of its own. */
export const INLINE_ARMS = 4;

export function testUnion(generator: Generator, id: ShapeId, arms: ShapeId[], value: string, depth: string): string {
  const simple = arms.filter((arm) => isSimple(generator, arm));
  const complex = arms.filter((arm) => !isSimple(generator, arm));
  if (arms.length <= INLINE_ARMS && complex.length < 2) {
    return any([...simple, ...complex].map((arm) => test(generator, arm, value, depth)));
  }
  const name = declareCheck(generator, id, () => {
    const discriminant = discriminantOf(generator, complex);
    const others = complex
      .filter((arm) => !discriminant?.arms.has(arm))
      .map((arm) => test(generator, arm, "value", "depth"));
    const cheap = simple.map((arm) => test(generator, arm, "value", "depth"));
    // Finding that a value is no instance of a class is slow, so the classes that are already known all go first.
    const known = complex.flatMap((arm) => testKnownInstance(generator, arm) ?? []);
    if (known.length > 1) cheap.push(...known.slice(1));
    if (!discriminant) return `return ${any([...cheap, ...others])};`;
    const first = cheap.length > 0 ? `if (${any(cheap)}) return true;` : "";
    return `${first} ${switchOn(generator, discriminant, others.length > 0)} return ${any(others)};`;
  });
  return callCheck(generator, id, name, value, depth);
}

export interface Discriminant {
  key: string;
  /** For each arm that has the member, the sources of the values that it may hold. */
  arms: Map<ShapeId, string[]>;
}

/** The member that tells the most arms apart. */
export function discriminantOf({ shapes }: Generator, arms: ShapeId[]): Discriminant | undefined {
  const candidates = new Map<string, Discriminant["arms"]>();
  for (const arm of arms) {
    const shape = shapes[arm]!;
    if (shape.kind !== "object" || shape.carrier === "value") continue;
    for (const { key, shape: content, optional } of shape.members) {
      const values = armsOf(shapes, content).map((id) => constantOf(shapes[id]!));
      // Only a second look can tell a required member that holds undefined from a missing one.
      if (
        typeof key !== "string" ||
        values.includes(undefined) ||
        (!optional && values.length === 1 && values[0] === "void 0")
      )
        continue;
      candidates.set(key, (candidates.get(key) ?? new Map()).set(arm, values));
    }
  }
  const power = ({ arms: found }: Discriminant) => new Set([...found.values()].map(String)).size;
  const ranked = [...candidates].map(([key, found]) => ({ key, arms: found })).sort((a, b) => power(b) - power(a));
  return ranked[0] && power(ranked[0]) > 1 ? ranked[0] : undefined;
}

function switchOn(generator: Generator, { key, arms }: Discriminant, hasOthers: boolean): string {
  const testsByValue = new Map<string, string[]>();
  for (const [arm, values] of arms) {
    for (const value of values) {
      const check = checkObject(
        generator,
        arm,
        generator.shapes[arm] as ObjectShape,
        value === "void 0" ? undefined : key,
      );
      testsByValue.set(value, [...(testsByValue.get(value) ?? []), callCheck(generator, arm, check, "value", "depth")]);
    }
  }
  const cases = [...testsByValue].map(([value, tests]) =>
    hasOthers ? `case ${value}: if (${any(tests)}) return true; break;` : `case ${value}: return ${any(tests)};`,
  );
  // Behind a getter, the discriminant may be any of them.
  if (generator.passive) {
    const tests = [...new Set([...testsByValue.values()].flat())];
    cases.push(
      `case ${use(generator, "read")}: ${tests.length > INLINE_ARMS ? "break;" : `if (${any(tests)}) return true;`}`,
    );
  }
  return `if (${testCarrier(generator, { carrier: "object", members: [] }, "value")}) switch (${reading(generator, literal(key))}) { ${cases.join(" ")} }`;
}
