import { ALL, LITERALS, UNION, type PackedUnion, type Ref } from "../../../shape/src/packed.js";
import type { Module } from "./module.js";
import { kindOf, type Fault, type Part } from "./parts.js";
import { scan } from "./scan.js";

/** Finds the first of the innermost parts of a value that are wrong. */
export type Search = (module: Module, root: Part) => Fault;

/** Picks the arms of a union that are worth trying on a value. Only a module with a wide union links one in. */
export type Narrower = (module: Module, part: Part) => Ref[] | undefined;

export const NO_MATCH = -1e9;

/** Looks as far as the budget reaches. */
export const boundedly: Search = (module, part) => {
  const kind = kindOf(part);
  const union = part.shape as PackedUnion;
  const isJoint = kind === UNION || kind === ALL;
  const arms =
    (isJoint && union[3] && (module.links[union[3]] as unknown as Narrower)(module, part)) ||
    (kind === UNION && union[2]);
  if (!arms) return scan(module, part, boundedly);
  let fault = part;
  let closest: Part | undefined;
  for (const ref of arms) {
    const arm = { shape: module.shapes[ref]!, value: part.value, depth: part.depth, parent: part };
    const found = boundedly(module, arm);
    if (!found) return;
    if (found !== arm && (!closest || closenessOf(module, arm) > closenessOf(module, closest))) {
      closest = arm;
      fault = found;
    }
  }
  return fault;
};

/** How likely a value was meant to be this arm of a union: by its literal members, then by those that it has. */
export function closenessOf(module: Module, { shape, value }: Pick<Part, "shape" | "value">): number {
  if ((shape as unknown[])[0] === ALL)
    return closenessOf(module, { shape: module.shapes[(shape as PackedUnion)[2][0]!]!, value });
  let sum = 0;
  const isWrong = scan(module, { shape, value, depth: 0 }, (reading, part): undefined => {
    sum += kindOf(part) === LITERALS ? (boundedly(reading, part) ? -99 : 99) : part.value === undefined ? -1 : 2;
  });
  return isWrong ? NO_MATCH : sum;
}
