import type { CarriedSite } from "@typewarden/shape";
import type { Manner } from "../checker/check.js";
import { refusal, type Fault } from "../checker/fault.js";
import { passesWhole, searchWhole, startWalk } from "../checker/search.js";
import { load, type Module, type Table } from "../module.js";
import { createViolation, incidentOf } from "../report/create.js";
import { trailsTo } from "../report/finding.js";
import type { TypeViolation } from "../violation.js";
import type { ErrorType, Validation } from "./types.js";

export const MAX_VIOLATIONS = 100;

/** Decides for a generated validator that has given up. */
export function judge(table: Table, index: number, value: unknown): boolean {
  const { checkOf, siteAt, manner } = load(table);
  return passesWhole(checkOf(siteAt(index).shape!), value, manner);
}

export function faultAt(
  module: Module,
  site: CarriedSite,
  value: unknown,
  limit: number,
  manner: Manner = module.manner,
): Fault | undefined {
  return searchWhole(module.checkOf(site.shape!), value, startWalk(manner, limit));
}

export function violationsOf(
  { settings }: Module,
  site: CarriedSite,
  fault: Fault,
  limit: number,
  frame: object,
): TypeViolation[] {
  return trailsTo(fault, site, settings, limit).map((trail) =>
    createViolation(incidentOf(settings, site, trail), frame),
  );
}

/** Explains a value that is known to be bad. A getter may answer differently now, and the value stays refused. */
function explain(table: Table, index: number, value: unknown, limit: number, frame: object): TypeViolation[] {
  const module = load(table);
  const site = module.siteAt(index);
  return violationsOf(module, site, faultAt(module, site, value, limit) ?? refusal(value), limit, frame);
}

export function failAssertion(
  table: Table,
  index: number,
  value: unknown,
  frame: object,
  message?: string,
  Type?: ErrorType,
): never {
  const violation = explain(table, index, value, 1, frame)[0]!;
  if (message === undefined && !Type) throw violation;
  const error = Type ? new Type(message ?? violation.message) : Object.assign(violation, { message });
  if (Type && !("cause" in error))
    Reflect.defineProperty(error, "cause", { value: violation, writable: true, configurable: true });
  Error.captureStackTrace?.(error, frame as () => void);
  throw error;
}

export function failValidation(table: Table, index: number, value: unknown, frame: object): Validation<never> {
  return { ok: false, violations: explain(table, index, value, MAX_VIOLATIONS, frame) };
}
