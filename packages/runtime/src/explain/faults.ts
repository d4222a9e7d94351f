import { ALL, LITERALS, UNION } from "../../../shape/src/packed.js";
import { start } from "../checks/budget.js";
import type { Module } from "./module.js";
import { kindOf, labelOf, partsOf, type Part } from "./parts.js";

/** Finds the innermost parts of a value that are wrong, up to a number of them. */
export type Search = (module: Module, root: Part, limit: number) => Part[];

/** Follows the parts that `isWrong` picks down to the values at fault, in the order of the type. */
export function descend(module: Module, root: Part, limit: number, isWrong: (part: Part) => boolean): Part[] {
  const faults: Part[] = [];
  for (const stack = [root].filter(isWrong); stack[0] && faults.length < limit;) {
    const part = stack.pop()!;
    const parts = partsOf(module, part);
    const wrong =
      parts &&
      (kindOf(part) === UNION
        ? closest(module, parts)
        : // A refinement's test relies on the type that comes before it.
          kindOf(part) === ALL && isWrong(parts[0]!)
          ? [parts[0]!]
          : parts.filter(isWrong));
    if (wrong) for (const next of wrong.reverse()) stack.push(next);
    else faults.push(part);
  }
  return faults;
}

/** The arm of a union that a value was most likely meant to be: by its literal members, then by those that it has. */
function closest(module: Module, arms: Part[]): Part[] | false {
  const insideOf = (part: Part): Part[] | false => {
    const parts = partsOf(module, part);
    return parts && kindOf(part) === ALL ? insideOf(parts[0]!) : parts;
  };
  const misses: Part[] = [];
  let best: Part | undefined;
  let bestScore = -Infinity;
  let candidates = 0;
  for (const arm of arms) {
    const parts = insideOf(arm);
    if (!parts) continue;
    let score = 0;
    for (const part of parts) {
      if (kindOf(part) !== LITERALS) score += part.value === undefined ? -1 : 2;
      else score += partsOf(module, part) ? 99 : (misses.push(part), -99);
    }
    candidates++;
    if (score > bestScore) [best, bestScore] = [arm, score];
  }
  // Where every arm refuses the same member, that member is the discriminant.
  const refusing = misses.filter(({ key }) => key === misses[0]!.key);
  if (candidates > 1 && refusing.length === candidates) {
    return [{ ...refusing[0]!, label: [...new Set(refusing.map(({ shape }) => labelOf(shape)))].join(" | ") }];
  }
  return best ? [best] : false;
}

/** Looks no further than a bounded check does, with fuel to spare, so that it finds what that check found. */
export const boundedly: Search = (module, root, limit) => {
  const accepts = (part: Part): boolean => {
    const parts = partsOf(module, part);
    return parts && (kindOf(part) === UNION ? parts.some(accepts) : parts.every(accepts));
  };
  return descend(module, root, limit, (part) => {
    start(2000);
    const isWrong = !accepts(part);
    start();
    return isWrong;
  });
};
