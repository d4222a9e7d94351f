import {
  armsOf,
  describeRefinement,
  diagnostic,
  formats,
  refinements as rules,
  type Gap,
  type Refinement,
  type RefinementTarget,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";
import type { Node } from "../syntax/node.js";
import { isOwn } from "../syntax/syntax.js";
import { hidesLaterProperties, tagsOf, type Tag } from "../syntax/tags.js";
import { locationOf } from "../syntax/text.js";
import { nameOf } from "../syntax/tree.js";
import { listOf } from "./list.js";
import { add, anything, primitive, readingAt, union, type Table } from "./table.js";

/** A tag may mean fewer kinds of value than its refinement can take. */
interface Wanted extends Refinement {
  notOn?: (arm: ShapeId) => boolean;
}

/** Puts each refinement on the arms of a shape that it can apply to, and reports those that make no sense. */
export function refine(table: Table, id: ShapeId, wanted: Wanted[], label: string): ShapeId {
  if (wanted.length === 0) return id;
  const { shapes } = table;
  const whole = shapes[id]!;
  if (whole.kind === "intersection" && shapes[whole.parts[0]!]!.kind === "union") {
    return add(table, { ...whole, parts: [refine(table, whole.parts[0]!, wanted, label), ...whole.parts.slice(1)] });
  }
  const reject = (refinement: Refinement, cause: string) => {
    const at = locationOf(table.at);
    table.diagnostics.push(diagnostic("error", at, "bad-refinement", describeRefinement(refinement), cause));
  };
  const arms = armsOf(shapes, shapes[id]!.kind === "any" ? impliedBy(table, wanted, id) : id);
  const valid = wanted.filter((refinement) => {
    const { on } = rules[refinement.name]!;
    const misfit = arms.some((arm) => appliesTo(table, refinement, arm))
      ? undefined
      : `it applies to ${on!.map((target) => targetNames[target]).join(" or ")}, not to ${shapes[id]!.label}`;
    const cause =
      objectionTo(refinement) ??
      misfit ??
      contradictionOf(
        refinement,
        wanted.filter(({ notOn }) => arms.some((arm) => !notOn?.(arm) && !refinement.notOn?.(arm))),
      );
    if (cause) reject(refinement, cause);
    return !cause;
  });
  const refined = arms.map((base) => {
    const refinements = valid
      .filter((wanted) => appliesTo(table, wanted, base) && !wanted.notOn?.(base))
      .map(({ name, argument, message }) => ({ name, argument, message }));
    return refinements.length > 0 ? add(table, { kind: "refined", base, refinements, label }) : base;
  });
  return union(table, refined, label);
}

const targetNames: Record<RefinementTarget, string> = {
  number: "numbers",
  bigint: "bigints",
  string: "strings",
  list: "arrays",
  collection: "maps and sets",
};

/** `Min<0>` alone says that the value is a number. */
function impliedBy(table: Table, wanted: Refinement[], any: ShapeId): ShapeId {
  const targets = wanted.map(({ name }) => rules[name]!.on).find(Boolean);
  const shapes = targets?.map((target) => {
    if (target === "list") return add(table, listOf(anything(table), "unknown[]"));
    if (target !== "collection") return primitive(table, target);
    const builtin = (name: string) => add(table, { kind: "builtin", name, members: [], contents: [], label: name });
    return union(table, ["Map", "Set"].map(builtin));
  });
  return shapes ? union(table, shapes) : any;
}

function appliesTo({ shapes }: Table, { name }: Refinement, id: ShapeId): boolean {
  const target = targetOf(shapes, id);
  return rules[name]!.on?.some((allowed) => allowed === target) ?? true;
}

function targetOf(shapes: Shape[], id: ShapeId): string | undefined {
  const shape = shapes[id]!;
  switch (shape.kind) {
    case "primitive":
      return shape.type;
    case "literal":
      return typeof shape.value;
    case "flags":
      return "number";
    case "template":
      return "string";
    case "bigint":
    case "list":
      return shape.kind;
    case "builtin":
      if (shape.name.endsWith("Array")) return "list";
      return /^(Map|Set)$/.test(shape.name) ? "collection" : undefined;
    case "refined":
      return targetOf(shapes, shape.base);
    case "intersection":
      return shape.parts.map((part) => targetOf(shapes, part)).find(Boolean);
    default:
      return undefined;
  }
}

function objectionTo({ name, argument }: Refinement): string | undefined {
  const { takes, objection } = rules[name]!;
  if (takes === "count" && !(Number.isInteger(argument) && Number(argument) >= 0)) {
    return "a length is a whole number from 0 up";
  }
  return argument === undefined ? undefined : objection?.(argument);
}

function contradictionOf(lower: Refinement, all: Refinement[]): string | undefined {
  const low = rules[lower.name]!;
  const upper = all.find(({ name, argument }) => {
    const high = rules[name]!;
    if (low.limit?.side !== "lower" || high.limit?.side !== "upper" || low.takes !== high.takes) return false;
    return lower.argument! > argument! || (lower.argument === argument && (low.limit.open || high.limit.open));
  });
  return upper && `no value can also be ${describeRefinement(upper)}`;
}

const nameByTag = new Map(Object.entries(rules).flatMap(([name, { tags }]) => tags.map((tag) => [tag, name] as const)));

/** The refinement tags on a declaration of the project's own. */
export function refinementTagsOf(declaration: Node): Tag[] {
  if (!isOwn(declaration)) return [];
  return tagsOf(declaration).filter(({ name }) => nameByTag.has(name));
}

export function refineByTags(outer: Table, id: ShapeId, declaration: Node): ShapeId {
  const tags = refinementTagsOf(declaration);
  if (tags.length === 0) return id;
  const table = readingAt(outer, nameOf(declaration) ?? declaration);
  const { label, kind } = table.shapes[id]!;
  const understood: Wanted[] = [];
  let gap: Gap | undefined;
  for (const tag of tags) {
    if (tag.name === "uniqueItems" && tag.text.startsWith("false")) continue;
    const refinement = parseTag(tag);
    // Generators put `@format date-time` on a Date, where it describes the JSON, and bound an array's elements so.
    const arms = armsOf(table.shapes, id);
    const mayMisfit = tag.name === "format" || arms.some((arm) => table.shapes[arm]!.kind === "list");
    const fits = refinement && (!mayMisfit || arms.some((arm) => appliesTo(table, refinement, arm)));
    if (fits && kind !== "any") understood.push({ ...refinement, ...exclusionOf(table, tag, arms) });
    else gap = { cause: "unknown-tag", detail: `@${tag.name} ${tag.text}`.trim() };
  }
  if (hidesLaterProperties(declaration)) {
    const at = locationOf(table.at);
    table.diagnostics.push(diagnostic("warning", at, "tag-ends-typedef", tags[0]!.name));
  }
  const refined = refine(table, id, understood, label);
  if (gap && kind === "any") return anything(table, gap);
  return gap ? add(table, { kind: "intersection", parts: [refined], label, gap }) : refined;
}

/** Where a type has both strings and collections, `@maxLength` is about the one and `@maxItems` about the other. */
function exclusionOf({ shapes }: Table, { name }: Tag, arms: ShapeId[]): Pick<Wanted, "notOn"> {
  const isString = (arm: ShapeId) => targetOf(shapes, arm) === "string";
  const hasBoth = arms.some(isString) && arms.some((arm) => /^(list|collection)$/.test(targetOf(shapes, arm) ?? ""));
  if (!hasBoth || !/^(min|max)(Length|Items)$/.test(name)) return {};
  return { notOn: (arm) => isString(arm) === name.endsWith("Items") };
}

function parseTag({ name: tag, text }: Tag): Refinement | undefined {
  const name = nameByTag.get(tag)!;
  const { takes } = rules[name]!;
  const word = text.split(/\s/)[0]!;
  if (!takes) return { name };
  if (tag === "pattern") return text ? { name, argument: text.replace(/^\/(.*)\/$/, "$1") } : undefined;
  if (takes === "string") return Object.hasOwn(formats, word) ? { name, argument: word } : undefined;
  return word && Number.isFinite(Number(word)) ? { name, argument: Number(word) } : undefined;
}
