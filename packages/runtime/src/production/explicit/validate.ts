import type { CarriedSite } from "@typewarden/shape";
import type { Manner } from "../../development/checker/check.js";
import { refusal, type Fault } from "../../development/checker/fault.js";
import { passesWhole, searchWhole, startWalk } from "../../development/checker/search.js";
import { load, type Module, type Table } from "../../development/module.js";
import { createViolation, incidentOf, withStack } from "../../development/report/create.js";
import { trailsTo } from "../../development/report/finding.js";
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

export function violationsOf({ settings }: Module, site: CarriedSite, fault: Fault, limit: number): TypeViolation[] {
  return trailsTo(fault, site, settings, limit).map((trail) => createViolation(incidentOf(settings, site, trail)));
}

/** Explains a value that is known to be bad. A getter may answer differently now, and the value stays refused. */
function explain(table: Table, index: number, value: unknown, limit: number): TypeViolation[] {
  const module = load(table);
  const site = module.siteAt(index);
  return violationsOf(module, site, faultAt(module, site, value, limit) ?? refusal(value), limit);
}

/** What `assert` throws. The caller does so itself, since unwinding a frame is not free. */
export function assertionError(
  table: Table,
  index: number,
  value: unknown,
  frame: object,
  text?: unknown,
  Type?: ErrorType,
): Error {
  const violation = explain(table, index, value, 1)[0]!;
  // As a callback of `map`, `assert` is given an index and an array.
  const message = typeof text === "string" ? text : undefined;
  if (typeof Type !== "function")
    return withStack(message === undefined ? violation : Object.assign(violation, { message }), frame);
  const error = new Type(message ?? violation.message);
  if (!("cause" in error))
    Reflect.defineProperty(error, "cause", { value: withStack(violation, frame), writable: true, configurable: true });
  return withStack(error, frame);
}

export function failValidation(table: Table, index: number, value: unknown, frame: object): Validation<never> {
  const violations = explain(table, index, value, MAX_VIOLATIONS);
  for (const violation of violations) withStack(violation, frame);
  return { ok: false, violations };
}
