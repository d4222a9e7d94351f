/** Which arm of a union a refused value was meant to be. */
import { itemAt } from "@typewarden/shape";
import { describe } from "../../production/values/read.js";
import { max } from "../builtins.js";
import { readPart, type Check, type Reads } from "./check.js";
import type { Fault } from "./fault.js";
import { keyIn, membersOf } from "./members.js";
import { passesShallowly, startShallowWalk } from "./shallow.js";

/** An arm that a value does not fit. */
export interface Miss {
  arm: Check;
  fault: Fault;
  /** Whether that holds all the faults, and not only the first. */
  isGathered?: boolean;
}

/** What each member of an arm says for it. A literal outweighs all the others, and a tag outweighs an unwanted member. */
const weights = { rightLiteral: 1000, wrongLiteral: -1000, unwanted: -500, right: 21, wrong: 20, absent: -10 };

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
  const closenessTo = (id: number) => closenessOf({ arm: shapes.checkOf(id), fault }, reads);
  switch (shape.kind) {
    case "refined":
      return closenessTo(shape.base);
    case "intersection":
      return closenessTo(itemAt(shape.parts, 0));
    case "object":
      if (membersOf(shape, shapes).length === 0) return weights.wrong;
      return membersOf(shape, shapes).reduce((sum, member) => {
        const key = keyIn(value, member);
        const content = readPart(value, key, reads);
        if (content === undefined && member.isOptional) return sum;
        const isRight = passesShallowly(member.check, content, startShallowWalk(reads));
        if (!isRight && member.isOptional && isNullish(member.check)) return sum + weights.unwanted;
        if (isLiteral(member.check)) return sum + (isRight ? weights.rightLiteral : weights.wrongLiteral);
        const isAbsent = content === undefined && !describe(value, key);
        return sum + (isAbsent ? weights.absent : isRight ? weights.right : weights.wrong);
      }, 0);
    default: {
      // Of two lists, the one that went right for longer, or whose bad element is at least of its kind.
      const { key, fault: element } = parts[0] ?? {};
      return weights.wrong + weights.right * (typeof key === "number" ? key : 0) + Number(element?.parts !== undefined);
    }
  }
}

function isNullish({ shape, shapes }: Check): boolean {
  if (shape.kind === "union") return !shape.literals && shape.arms.every((arm) => isNullish(shapes.checkOf(arm)));
  return shape.kind === "primitive" && (shape.type === "null" || shape.type === "undefined");
}

function isLiteral(check: Check): boolean {
  const { shape, shapes } = check;
  if (shape.kind === "union") return shape.arms.every((arm) => isLiteral(shapes.checkOf(arm))) && !shape.discriminant;
  return shape.kind === "literal" || isNullish(check);
}
