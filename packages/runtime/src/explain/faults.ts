import { ALL, LITERALS, UNION } from "../../../shape/src/packed.js";
import { refuel } from "../checks/budget.js";
import type { Module } from "./module.js";
import { kindOf, partsOf, type Part } from "./parts.js";

/** Finds the first of the innermost parts of a value that are wrong. */
export type Search = (module: Module, root: Part) => Part | undefined;

const NO_MATCH = -1e9;

/** Of a part that is wrong, the parts within it among which the fault is; `false` if it is itself at fault. */
export function suspectsOf(module: Module, part: Part): Part[] | false {
  const parts = partsOf(module, part);
  if (!parts) return parts;

  if (kindOf(part) !== UNION) return parts;
  const scores = parts.map((arm) => closenessOf(module, arm));
  const best = Math.max(...scores);
  return best > NO_MATCH && [parts[scores.indexOf(best)]!];
}

/** How likely a value was meant to be this arm of a union: by its literal members, then by those that it has. */
function closenessOf(module: Module, arm: Part): number {
  const parts = partsOf(module, arm);
  if (!parts) return NO_MATCH;
  if (kindOf(arm) === ALL) return closenessOf(module, parts[0]!);
  return parts.reduce(
    (sum, part) =>
      sum + (kindOf(part) === LITERALS ? (partsOf(module, part) ? 99 : -99) : part.value === undefined ? -1 : 2),
    0,
  );
}

/** Looks no further than a bounded check does, with fuel to spare, so that it finds what that check found. */
export const boundedly: Search = (module, root) => {
  const accepts = (part: Part): boolean => {
    const parts = partsOf(module, part);
    return parts && (kindOf(part) === UNION ? parts.some(accepts) : parts.every(accepts));
  };
  const isWrong = (part: Part) => !(refuel(), accepts(part));
  let part = [root].find(isWrong);
  for (let suspects; part && (refuel(), (suspects = suspectsOf(module, part)));) part = suspects.find(isWrong);
  return part;
};
