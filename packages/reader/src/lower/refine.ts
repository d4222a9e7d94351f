import {
  armsOf,
  describeRefinement,
  diagnostic,
  isAmong,
  itemAt,
  ruleOf,
  type Refinement,
  type RefinementTarget,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";
import { locationOf } from "../syntax/text.js";
import { listOf } from "./list.js";
import { add, anything, primitive, union, type Table } from "./table.js";

/** A tag may mean fewer kinds of value than its refinement can take. */
export interface Wanted extends Refinement {
  notOn?: (arm: ShapeId) => boolean;
}

/** Puts each refinement on the arms of a shape that it can apply to, and reports those that make no sense. */
export function refine(table: Table, id: ShapeId, wanted: Wanted[], label: string): ShapeId {
  if (wanted.length === 0) return id;
  const { shapes } = table;
  const whole = itemAt(shapes, id);
  if (whole.kind === "intersection" && itemAt(shapes, itemAt(whole.parts, 0)).kind === "union") {
    return add(table, {
      ...whole,
      parts: [refine(table, itemAt(whole.parts, 0), wanted, label), ...whole.parts.slice(1)],
    });
  }
  const reject = (refinement: Refinement, cause: string) => {
    const at = locationOf(table.at);
    table.diagnostics.push(diagnostic("error", at, "bad-refinement", describeRefinement(refinement), cause));
  };
  const arms = armsOf(shapes, itemAt(shapes, id).kind === "any" ? impliedBy(table, wanted, id) : id);
  const valid = wanted.filter((refinement) => {
    const { on } = ruleOf(refinement.name);
    const misfit = arms.some((arm) => appliesTo(table, refinement, arm))
      ? undefined
      : `it applies to ${(on ?? []).map((target) => targetNames[target]).join(" or ")}, not to ${itemAt(shapes, id).label}`;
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
      .map(({ name, argument, digits, message }) => ({ name, argument, digits, message }));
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
  const targets = wanted.map(({ name }) => ruleOf(name).on).find(Boolean);
  const shapes = targets?.map((target) => {
    if (target === "list") return add(table, listOf(anything(table), "unknown[]"));
    if (target !== "collection") return primitive(table, target);
    const builtin = (name: string) => add(table, { kind: "builtin", name, members: [], contents: [], label: name });
    return union(table, ["Map", "Set"].map(builtin));
  });
  return shapes ? union(table, shapes) : any;
}

export function appliesTo({ shapes }: Table, { name }: Refinement, id: ShapeId): boolean {
  const target = targetOf(shapes, id);
  return ruleOf(name).on?.some((allowed) => allowed === target) ?? true;
}

export function targetOf(shapes: Shape[], id: ShapeId): string | undefined {
  const shape = itemAt(shapes, id);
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
      return isAmong(shape.name, "Map", "Set") ? "collection" : undefined;
    case "refined":
      return targetOf(shapes, shape.base);
    case "intersection":
      return shape.parts.map((part) => targetOf(shapes, part)).find(Boolean);
    default:
      return undefined;
  }
}

function objectionTo({ name, argument }: Refinement): string | undefined {
  const { takes, objection } = ruleOf(name);
  if (takes === "count" && !(Number.isInteger(argument) && Number(argument) >= 0)) {
    return "a length is a whole number from 0 up";
  }
  return argument === undefined ? undefined : objection?.(argument);
}

function contradictionOf(lower: Refinement, all: Refinement[]): string | undefined {
  const low = ruleOf(lower.name);
  const upper = all.find(({ name, argument }) => {
    const high = ruleOf(name);
    if (low.limit?.side !== "lower" || high.limit?.side !== "upper" || low.takes !== high.takes) return false;
    return (
      Number(lower.argument) > Number(argument) || (lower.argument === argument && (low.limit.open || high.limit.open))
    );
  });
  return upper && `no value can also be ${describeRefinement(upper)}`;
}
