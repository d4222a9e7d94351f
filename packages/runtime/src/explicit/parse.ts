import type { CarriedSite } from "@typewarden/shape";
import { refusal, type Fault } from "../checker/fault.js";
import { load, type Module, type Table } from "../module.js";
import { withStack } from "../report/create.js";
import { copyKnown } from "./copy.js";
import { faultAt, violationsOf } from "./validate.js";

export type Is = (value: unknown) => boolean;

export function tryParse(
  module: Module,
  site: CarriedSite,
  is: Is,
  input: unknown,
  limit: number,
): { value: unknown } | { fault: Fault } {
  const parsing = { ...module.manner, fillsDefaults: true };
  const fault = is(input) ? undefined : faultAt(module, site, input, limit, parsing);
  if (fault) return { fault };
  const value = copyKnown(module, module.checkOf(site.shape!), input, parsing);
  // A default may not fit its own type, and a getter may have answered differently the second time.
  return is(value) ? { value } : { fault: faultAt(module, site, value, limit) ?? refusal(value) };
}

export function parseAs(table: Table, index: number, is: Is, input: unknown, frame: object): unknown {
  const module = load(table);
  const site = module.siteAt(index);
  const outcome = tryParse(module, site, is, input, 1);
  if ("fault" in outcome) throw withStack(violationsOf(module, site, outcome.fault, 1)[0]!, frame);
  return outcome.value;
}
