import type { CarriedSite } from "@typewarden/shape";
import { refusal, type Fault } from "../../development/checker/fault.js";
import { load, type Module, type Table } from "../../development/module.js";
import { withStack } from "../../development/report/create.js";
import { rethrowSetupError } from "../setup-error.js";
import { createCopier, type Copier } from "./copy.js";
import { faultAt, violationsOf } from "./validate.js";

export type Is = (value: unknown) => boolean;

const copiers = /* @__PURE__ */ new WeakMap<CarriedSite, Copier>();

export function tryParse(
  module: Module,
  site: CarriedSite,
  is: Is,
  input: unknown,
  limit: number,
): { value: unknown } | { fault: Fault } {
  const parsing = () => ({ ...module.manner, fillsDefaults: true });
  const fault = is(input) ? undefined : faultAt(module, site, input, limit, parsing());
  if (fault) return { fault };
  const copy =
    copiers.get(site) ?? copiers.set(site, createCopier(module, module.checkOf(site.shape!), parsing())).get(site)!;
  try {
    const value = copy(input);
    // A default may not fit its own type, and a getter may have answered differently the second time.
    return is(value) ? { value } : { fault: faultAt(module, site, value, limit) ?? refusal(value) };
  } catch (error) {
    // A getter or a trap has thrown, or there are more objects than can be told apart.
    rethrowSetupError(error);
    return { fault: refusal(input) };
  }
}

export function parseAs(table: Table, index: number, is: Is, input: unknown, frame: object): unknown {
  const module = load(table);
  const site = module.siteAt(index);
  const outcome = tryParse(module, site, is, input, 1);
  if ("fault" in outcome) throw withStack(violationsOf(module, site, outcome.fault, 1)[0]!, frame);
  return outcome.value;
}
