/** Which arm of a union a refused value was meant to be. */
import { isArray, isObject } from "../values/kind.js";
import type { Explanation, Part } from "./parts.js";

/** The explanation of the arm that the value comes closest to. `badTag` is blamed where it has nothing of any. */
export function closest(explanations: Explanation[], badTag?: Part): Explanation {
  let best: Explanation = badTag && [badTag];
  let bestScore = badTag?.value === undefined ? -Infinity : 0;
  for (const explanation of explanations) {
    const score = closenessOf(explanation);
    if (score > bestScore) [best, bestScore] = [explanation, score];
  }
  return best;
}

function closenessOf(explanation: Explanation): number {
  if (!explanation) return -Infinity;
  // It has the type that is refined, and breaks only a rule.
  if (!isArray(explanation)) return explanation.rule ? Infinity : 0;
  const members = explanation.filter(({ isData }) => !isData);
  if (members.length > 0) return members.reduce((sum, part) => sum + weightOf(part), 0);
  const { key, value, explain } = explanation[0] ?? {};
  return weightOfList(key, explain !== undefined && isObject(value));
}

/** Of two lists, the one that went right for longer is closer, or whose bad element is at least an object where one belongs. */
export function weightOfList(firstBad: unknown, isOfKind: boolean): number {
  return 20 + 21 * (typeof firstBad === "number" ? firstBad : 0) + Number(isOfKind);
}

/** What a member says for its arm. A tag outweighs an unwanted member, and that outweighs all the others. */
export function weightOf({ value, fits, role }: Pick<Part, "value" | "fits" | "role">): number {
  if (value === undefined && fits) return 0;
  if (role) return fits ? 1000 : role === "tag" ? -1000 : -500;
  return value === undefined ? -10 : fits ? 21 : 20;
}
