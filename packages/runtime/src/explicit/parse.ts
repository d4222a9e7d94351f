import { PARSING } from "../../../shape/src/packed.js";
import { createJudge } from "../explain/exhaustive.js";
import { load, rootOf, type Module, type Table } from "../explain/module.js";
import type { Part } from "../explain/parts.js";
import { copyKnown } from "./copy.js";
import { faultsOf, violationOf } from "./validate.js";

export type Is = (value: unknown) => boolean;

export function tryParse(
  module: Module,
  index: number,
  is: Is,
  input: unknown,
  limit: number,
): { value: unknown } | { faults: Part[] } {
  const parsing = { ...module, flags: module.flags | PARSING };
  const root = rootOf(parsing, module.sites[index]!, input, -1);
  const accepts = createJudge(parsing);
  if (!accepts(root)) return { faults: faultsOf(parsing, index, input, limit) };
  const value = copyKnown(parsing, root, accepts);
  // A default may not fit its own type, and a getter may have answered differently the second time.
  return is(value) ? { value } : { faults: faultsOf(module, index, value, limit) };
}

export function parseAs(table: Table, index: number, is: Is, input: unknown, frame: object): unknown {
  const module = load(table);
  const outcome = tryParse(module, index, is, input, 1);
  if ("faults" in outcome) throw violationOf(module, index, outcome.faults[0]!, frame);
  return outcome.value;
}
