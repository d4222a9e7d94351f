import { acceptsUndefined, type ListShape, type ShapeId, type Signature } from "@typewarden/shape";
import { tableOf, type Packer } from "../pack/packer.js";
import { all, any, use, type Generator } from "./generator.js";
import { attempt, attemptStatements, search } from "./guards.js";
import { declare } from "./output.js";
import { test } from "./test.js";

/** Stands for marking a signature as matched. No literal in generated code holds a line break. */
const MATCHED = "\n";

/** The statement that tests `args` against one signature's parameters. */
function matching(generator: Generator, { head, rest, minLength }: ListShape, depth: string): string {
  const most = rest === undefined ? head.length : Infinity;
  const fixed = all([
    ...(minLength === most
      ? [`count === ${most}`]
      : [minLength > 0 ? `count >= ${minLength}` : "true", most < Infinity ? `count <= ${most}` : "true"]),
    ...head.map((id, i) => {
      const passes = test(generator, id, `args[${i}]`, depth);
      return i < minLength || acceptsUndefined(generator.shapes, id) ? passes : any([`count <= ${i}`, passes]);
    }),
  ]);
  const each = rest === undefined ? "true" : test(generator, rest, "args[i]", depth);
  if (each === "true") return `if (${fixed}) ${MATCHED};`;
  return `if (${fixed}) { for (var i = ${head.length}; i < count && ${each}; ) i++; if (i >= count) ${MATCHED}; }`;
}

/** For each distinct item, a bit for every position that it has. */
function masksBy<Item>(items: Item[]): Map<Item, number> {
  const masks = new Map<Item, number>();
  items.forEach((item, which) => masks.set(item, (masks.get(item) ?? 0) | (1 << which)));
  return masks;
}

/** A function `(arguments)` that returns a bit for each signature that takes them. */
export function argumentsGuardOf(packer: Packer, site: number, signatures: Signature[], whole: boolean): string {
  const { generator } = packer;
  return declare(generator.output, "overloads", String(site), (name) => {
    const lists = signatures.map(({ parameters }) => generator.shapes[parameters] as ListShape);
    const ids = lists.flatMap(({ head, rest }) => [...head, ...(rest === undefined ? [] : [rest])]);
    const statements = (depth: string) =>
      [...masksBy(lists.map((list) => matching(generator, list, depth)))].map(([statement, mask]) =>
        statement.replace(MATCHED, `matched |= ${mask}`),
      );
    return `(args) { var matched = 0, count = args.length; ${attemptStatements(generator, ids, whole, (depth) => statements(depth).join(" "))}
      return matched || ${use(generator, "refusedArguments")}(${tableOf(packer)}, ${site}, args, ${name}${search(generator, ids, whole)}); }`;
  });
}

/** A function `(value, matched, arguments)` that checks a result against the signatures that were matched. */
export function resultGuardOf(packer: Packer, site: number, results: ShapeId[], whole: boolean): string {
  const { generator } = packer;
  return declare(generator.output, "overloadResult", String(site), (name) => {
    const masks = masksBy(results);
    const passes = (depth: string) =>
      any([...masks].map(([id, mask]) => all([`matched & ${mask}`, test(generator, id, "value", depth)])));
    return `(value, matched, args) { ${attempt(generator, results, whole, passes, "value")}
      return ${use(generator, "refusedResult")}(${tableOf(packer)}, ${site}, value, matched, args, ${name}${search(generator, results, whole)}); }`;
  });
}
