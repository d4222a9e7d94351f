/** Which arm of a union a refused value was meant to be. */
import { itemAt } from "@typewarden/shape";
import { weightOf, weightOfList } from "../../production/explicit/blame.js";
import type { Part } from "../../production/explicit/parts.js";
import { max } from "../builtins.js";
import { readPart, type Check, type Reads } from "./check.js";
import type { Fault } from "./fault.js";
import { keyIn, membersOf, type MemberSlot } from "./members.js";
import { passesShallowly, startShallowWalk } from "./shallow.js";

/** An arm that a value does not fit. */
export interface Miss {
  arm: Check;
  fault: Fault;
  /** Whether that holds all the faults, and not only the first. */
  isGathered?: boolean;
}

/** Whether the value is at least of the arm's kind. */
export function isNear({ parts, rule, message }: Fault): boolean {
  return Boolean(parts ?? rule ?? message);
}

/** Gives nothing where the value is of no arm's kind. */
export function closestOf(misses: Miss[], reads: Reads): Miss | undefined {
  const near = misses.filter(({ fault }) => isNear(fault));
  if (near.length < 2) return near[0];
  const scores = near.map((miss) => closenessOf(miss, reads));
  return near[scores.indexOf(scores.reduce((a, b) => max(a, b)))];
}

/** Above 0 where the value has something of the arm's. */
export function closenessOf({ arm, fault }: Miss, reads: Reads): number {
  const { shape, shapes } = arm;
  const { value, parts } = fault;
  // It has the type that is refined, and breaks only a rule.
  if (!parts) return shape.kind === "refined" && fault.rule ? Infinity : 0;
  if (shape.kind === "refined" || shape.kind === "intersection") {
    const base = shape.kind === "refined" ? shape.base : itemAt(shape.parts, 0);
    return closenessOf({ arm: shapes.checkOf(base), fault }, reads);
  }
  const members = shape.kind === "object" ? membersOf(shape, shapes) : [];
  if (members.length === 0) return weightOfList(parts[0]?.key, parts[0]?.fault.parts !== undefined);
  return members.reduce((sum, member) => {
    const content = readPart(value, keyIn(value, member), reads);
    const fits =
      (content === undefined && member.isOptional) || passesShallowly(member.check, content, startShallowWalk(reads));
    return sum + weightOf({ value: content, fits, role: roleOf(member) });
  }, 0);
}

/** A member that can only hold certain constants is a tag, or unwanted if it can only be left out. */
function roleOf({ check, isOptional }: MemberSlot): Part["role"] {
  const constants = constantsOf(check);
  if (constants.includes(NO_CONSTANT)) return undefined;
  return isOptional && constants.every((constant) => constant == null) ? "unwanted" : "tag";
}

const NO_CONSTANT = {};

/** The values of a shape that is made of literals, `null` and `undefined`. Any other part of it gives `NO_CONSTANT`. */
export function constantsOf({ shape, shapes }: Check): unknown[] {
  if (shape.kind === "union" && !shape.discriminant)
    return [...(shape.literals ?? []), ...shape.arms.map(shapes.checkOf).flatMap(constantsOf)];
  if (shape.kind === "literal") return [shape.value];
  const type = shape.kind === "primitive" && shape.type;
  return [type === "null" ? null : type === "undefined" ? undefined : NO_CONSTANT];
}
