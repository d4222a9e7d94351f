import {
  acceptsUndefined,
  armsOf,
  LARGE_TYPE,
  type ListShape,
  type ShapeId,
  type Signature,
} from "../../../shape/src/index.js";
import { entriesOf, hasMoreMembers } from "./analysis.js";
import { all, any, takesDepth, use, type Generator } from "./generator.js";
import { declare } from "./output.js";
import { tableOf, type Packer } from "./pack.js";
import { isSimple, test } from "./test.js";

/** Runs `statement`, which may test the shapes with `depth`, so that nothing thrown in it reaches the program. */
function attempt(generator: Generator, ids: ShapeId[], whole: boolean, statement: (depth: string) => string): string {
  if (ids.every((id) => isSimple(generator, id))) return statement("0");
  const isWhole = whole && ids.some((id) => takesDepth(generator, id));
  const body = isWhole
    ? `var depth = ${use(generator, "startWhole")}(${generator.passive ? 2e5 : 2e6}); ${statement("depth")}`
    : statement("0");
  return `if (${use(generator, "begin")}()) try { ${body} } catch (error) {} finally { ${use(generator, "end")}(); }`;
}

function search(generator: Generator, ids: ShapeId[], whole: boolean): string {
  return whole && ids.some((id) => takesDepth(generator, id)) ? `, ${use(generator, "exhaustively")}` : "";
}

/** A function `(value, site)` that returns its value, so that it can wrap any expression. */
export function guardOf(packer: Packer, id: ShapeId, wantsWhole: boolean): string {
  const { generator } = packer;
  const whole = wantsWhole && takesDepth(generator, id);
  return declare(generator.output, "guard", `${id} ${whole}`, (name) => {
    // At a site, a collection of a large recursive type is the value, and its entries are the direct children.
    const start = (depth: string) => (!whole && isCollectionOfLevels(generator, id) ? "2" : depth);
    const passes = (depth: string) => `if (${test(generator, id, "value", start(depth))}) return value;`;
    return `(value, site) { ${attempt(generator, [id], whole, passes)} ${refusal(packer, name, whole)} }`;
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
  return declare(
    packer.generator.output,
    "guard",
    "bare",
    (name) => `(value, site) { ${refusal(packer, name, false)} }`,
  );
}

function refusal(packer: Packer, guard: string, whole: boolean): string {
  const { generator } = packer;
  const refused = use(generator, generator.warns ? "refusedAgain" : "refused");
  return `return ${refused}(${tableOf(packer)}, site, value, ${guard}${whole ? `, ${use(generator, "exhaustively")}` : ""});`;
}

/** A function `(value)` that tells whether the bounded check of a shape passes. */
export function boundedTestOf({ generator }: Packer, id: ShapeId): string {
  const statement = (depth: string) => `return ${test(generator, id, "value", depth)};`;
  return declare(
    generator.output,
    "passes",
    String(id),
    () => `(value) { ${attempt(generator, [id], false, statement)} return false; }`,
  );
}

/** A function `(arguments)` that returns a bit for each signature that takes them. */
export function argumentsGuardOf(packer: Packer, site: number, signatures: Signature[], whole: boolean): string {
  const { generator } = packer;
  return declare(generator.output, "overloads", String(site), (name) => {
    const lists = signatures.map(({ parameters }) => generator.shapes[parameters] as ListShape);
    const ids = lists.flatMap(({ head, rest }) => [...head, ...(rest === undefined ? [] : [rest])]);
    const statements = (depth: string) =>
      lists.map(({ head, rest, minLength }, which) => {
        const fixed = all([
          minLength > 0 ? `count >= ${minLength}` : "true",
          rest === undefined ? `count <= ${head.length}` : "true",
          ...head.map((id, i) => {
            const passes = test(generator, id, `args[${i}]`, depth);
            return i < minLength || acceptsUndefined(generator.shapes, id) ? passes : any([`count <= ${i}`, passes]);
          }),
        ]);
        const each = rest === undefined ? "true" : test(generator, rest, "args[i]", depth);
        if (each === "true") return `if (${fixed}) matched |= ${1 << which};`;
        return `if (${fixed}) { for (var i = ${head.length}; i < count && ${each}; ) i++; if (i >= count) matched |= ${1 << which}; }`;
      });
    return `(args) { var matched = 0, count = args.length; ${attempt(generator, ids, whole, (depth) => statements(depth).join(" "))}
      return matched || ${use(generator, "refusedArguments")}(${tableOf(packer)}, ${site}, args, ${name}${search(generator, ids, whole)}); }`;
  });
}

/** A function `(value, matched, arguments)` that checks a result against the signatures that were matched. */
export function resultGuardOf(packer: Packer, site: number, results: ShapeId[], whole: boolean): string {
  const { generator } = packer;
  return declare(generator.output, "overloadResult", String(site), (name) => {
    const masks = new Map<ShapeId, number>();
    results.forEach((id, which) => masks.set(id, (masks.get(id) ?? 0) | (1 << which)));
    const passes = (depth: string) =>
      any([...masks].map(([id, mask]) => all([`matched & ${mask}`, test(generator, id, "value", depth)])));
    return `(value, matched, args) { ${attempt(generator, results, whole, (depth) => `if (${passes(depth)}) return value;`)}
      return ${use(generator, "refusedResult")}(${tableOf(packer)}, ${site}, value, matched, args, ${name}${search(generator, results, whole)}); }`;
  });
}
