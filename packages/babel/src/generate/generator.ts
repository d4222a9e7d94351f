import { armsOf, childrenOf, DEEPEST, type Shape, type ShapeId } from "@typewarden/shape";
import { leastPartsOf, type Analysis } from "./analysis.js";
import { declare, helper, type Output } from "./output.js";

/** Writes the checks of one module in one manner. */
export interface Generator {
  output: Output;
  shapes: Shape[];
  analysis: Analysis;
  /** Reads through property descriptors. */
  passive: boolean;
  /**
   * For explicit validators: whole values, classes by their members, and an answer that is final. A guard's check may
   * refuse a good value, as the runtime then has the last word.
   */
  strict: boolean;
  /** Whether the module is built in warn mode. */
  warns?: boolean;
  /** Whether a shape is too large to generate code for, and the test by which the runtime then checks it. */
  isLarge?: (id: ShapeId) => boolean;
  testLarge?: (id: ShapeId, value: string, depth: string) => string;
}

export function use({ output }: Generator, name: string): string {
  return helper(output, name);
}

export function takesDepth({ analysis, strict }: Generator, id: ShapeId): boolean {
  return (strict ? analysis.unbounded : analysis.budgeted).has(id);
}

/** Declares the function that checks a shape, or a variant of it. `body` sees `value` and, if it takes one, `depth`. */
export function declareCheck(generator: Generator, id: ShapeId, body: (name: string) => string, variant = ""): string {
  const parameters = takesDepth(generator, id) ? "value, depth" : "value";
  return declare(
    generator.output,
    "check",
    `${generator.strict} ${id} ${variant}`,
    (name) => `(${parameters}) { ${body(name)} }`,
  );
}

export function callCheck(generator: Generator, id: ShapeId, name: string, value: string, depth: string): string {
  return takesDepth(generator, id) ? `${name}(${value}, ${depth})` : `${name}(${value})`;
}

/** The statements by which a level of a recursive type asks whether to go on. */
export function entering(generator: Generator, id: ShapeId): string {
  const { analysis, shapes, strict } = generator;
  const shape = shapes[id]!;
  if (!analysis.counted.has(id)) return "";
  if (!strict) return `if (!${use(generator, "enter")}(depth)) return true; depth += 2;`;
  // Lists pay for their elements, so a node whose children all stand in lists has only its depth to mind.
  const isPaidFor = (child: ShapeId) =>
    armsOf(shapes, child).every((arm) => !analysis.unbounded.has(arm) || isPlainList(shapes[arm]!));
  const pays = shape.kind !== "object" || !childrenOf(shape).every(isPaidFor);
  return `if ((depth += 2) > ${DEEPEST}) throw 0; ${pays ? `${use(generator, "spend")}(1, depth);` : ""}`;
}

/** The test by which a guard pays for a level whose parts have passed. */
export function paying(generator: Generator, id: ShapeId): string {
  if (generator.strict || !generator.analysis.counted.has(id)) return "true";
  return `${use(generator, "spend")}(${leastPartsOf(generator.shapes[id]!)}, depth)`;
}

function isPlainList(shape: Shape): boolean {
  return shape.kind === "list" && shape.head.length + shape.tail.length === 0;
}

/** The depth that a collection's own listing is charged at. */
export function listingDepth(generator: Generator, id: ShapeId): string {
  return !generator.strict || generator.analysis.nested.has(id) ? "depth" : "-1";
}

/** Tools walk a chain of operators by recursion, so a long one is grouped, in a way that no printer undoes. */
function chain(tests: string[], operator: string): string {
  if (tests.length <= 64) return tests.join(operator);
  const groups = Array.from({ length: Math.ceil(tests.length / 64) }, (_, i) => tests.slice(64 * i, 64 * (i + 1)));
  return chain(
    groups.map((group) => `!!(${group.join(operator)})`),
    operator,
  );
}

export function all(tests: string[]): string {
  return (
    chain(
      tests.filter((test) => test !== "true"),
      " && ",
    ) || "true"
  );
}

/** In parentheses, so that every test can stand as an operand of `&&`. */
export function any(tests: string[]): string {
  return tests.length > 1 ? `(${chain(tests, " || ")})` : (tests[0] ?? "false");
}
