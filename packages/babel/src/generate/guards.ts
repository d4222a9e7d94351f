import { armsOf, LARGE_TYPE, type ShapeId } from "@typewarden/shape";
import { tableOf, type Packer } from "../pack/packer.js";
import { entriesOf, hasMoreMembers } from "./analysis.js";
import { takesDepth, use, type Generator } from "./generator.js";
import { declare } from "./output.js";
import { isSimple, test } from "./test.js";

/**
 * Statements that return `result` if `passes`, which may test the shapes with `depth`. Nothing thrown in it reaches the
 * program. A `finally` would make the guard too large to be inlined.
 */
export function attempt(
  generator: Generator,
  ids: ShapeId[],
  whole: boolean,
  passes: (depth: string) => string,
  result: string,
): string {
  if (ids.every((id) => isSimple(generator, id))) return `if (${passes("0")}) return ${result};`;
  const [begin, end] = [use(generator, "begin"), use(generator, "end")];
  const start = wholeDepthOf(generator, ids, whole);
  const verdict = start ? `(depth = ${start}, ${passes("depth")})` : passes("0");
  return `${start ? "var depth; " : ""}try { if (${begin}() && ${end}(${verdict})) return ${result}; } catch (error) { ${end}(); }`;
}

/** The same for statements, which the guard always goes on from. */
export function attemptStatements(
  generator: Generator,
  ids: ShapeId[],
  whole: boolean,
  statements: (depth: string) => string,
): string {
  if (ids.every((id) => isSimple(generator, id))) return statements("0");
  const start = wholeDepthOf(generator, ids, whole);
  const body = start ? `var depth = ${start}; ${statements("depth")}` : statements("0");
  return `if (${use(generator, "begin")}()) { try { ${body} } catch (error) {} ${use(generator, "end")}(); }`;
}

/** A shape that takes no depth is checked whole in either mode. */
function needsWholeBudget(generator: Generator, ids: ShapeId[], whole: boolean): boolean {
  return whole && ids.some((id) => takesDepth(generator, id));
}

function wholeDepthOf(generator: Generator, ids: ShapeId[], whole: boolean): string | undefined {
  if (!needsWholeBudget(generator, ids, whole)) return undefined;
  return `${use(generator, "startWhole")}(${generator.passive ? 2e5 : 2e6})`;
}

export function search(generator: Generator, ids: ShapeId[], whole: boolean): string {
  return needsWholeBudget(generator, ids, whole) ? `, ${use(generator, "exhaustively")}` : "";
}

/** A function `(value, site)` that returns its value, so that it can wrap any expression. */
export function guardOf(packer: Packer, id: ShapeId, wantsWhole: boolean): string {
  const { generator } = packer;
  const whole = needsWholeBudget(generator, [id], wantsWhole);
  return declare(generator.output, "guard", `${id} ${whole}`, (name) => {
    // At a site, a collection of a large recursive type is the value, and its entries are the direct children.
    const start = (depth: string) => (!whole && isCollectionOfLevels(generator, id) ? "2" : depth);
    const passes = (depth: string) => test(generator, id, "value", start(depth));
    return `(value, site) { ${attempt(generator, [id], whole, passes, "value")} ${refusal(packer, name, search(generator, [id], whole))} }`;
  });
}

function isCollectionOfLevels({ shapes, analysis }: Generator, id: ShapeId): boolean {
  const holdsLevels = entriesOf(shapes, shapes[id]!).some((entry) =>
    armsOf(shapes, entry).some((arm) => analysis.counted.has(arm)),
  );
  return holdsLevels && !analysis.counted.has(id) && hasMoreMembers(shapes, id, LARGE_TYPE);
}

/** The guard after a test that stands inline. */
export function bareGuardOf(packer: Packer): string {
  return declare(packer.generator.output, "guard", "bare", (name) => `(value, site) { ${refusal(packer, name)} }`);
}

function refusal(packer: Packer, guard: string, searchArgument = ""): string {
  const { generator } = packer;
  const refused = use(generator, generator.warns ? "refusedAgain" : "refused");
  return `return ${refused}(${tableOf(packer)}, site, value, ${guard}${searchArgument});`;
}

/** A function `(value)` that tells whether the bounded check of a shape passes. */
export function boundedTestOf({ generator }: Packer, id: ShapeId): string {
  const passes = (depth: string) => test(generator, id, "value", depth);
  return declare(
    generator.output,
    "passes",
    String(id),
    () => `(value) { ${attempt(generator, [id], false, passes, "true")} return false; }`,
  );
}
