import { createViolation, describeFault } from "../explain/describe.js";
import { exhaustively, faultsIn } from "../explain/exhaustive.js";
import { load, rootOf, type Module, type Table } from "../explain/module.js";
import type { Part } from "../explain/parts.js";
import type { TypeViolation } from "../violation.js";
import type { ErrorType, Validation } from "./types.js";

export const MAX_VIOLATIONS = 100;

/** The faults of a value that is known to be bad. A getter may answer differently now, and the value stays refused. */
export function faultsOf(module: Module, index: number, value: unknown, limit: number): Part[] {
  const root = rootOf(module, module.sites[index]!, value, -1);
  if (limit === 1) return [exhaustively(module, root) || root];
  // A missing member that fails its type is not reported again for being required.
  const faults = faultsIn(module, root, 2 * limit).filter((fault, i, all) => {
    let before = all[i - 1];
    while (before && before.key === undefined) before = before.parent;
    return !before || before.parent !== fault.parent || before.key !== fault.key;
  });
  return faults.length > 0 ? faults.slice(0, limit) : [root];
}

export function violationOf(module: Module, index: number, fault: Part, frame: object): TypeViolation {
  const finding = describeFault(module, fault, "value");
  finding.kind = "assert";
  return createViolation(module, module.sites[index]!, finding, frame, "refused a bad value");
}

export function failAssertion(
  table: Table,
  index: number,
  value: unknown,
  frame: object,
  message?: string,
  Type?: ErrorType,
): never {
  const module = load(table);
  const violation = violationOf(module, index, faultsOf(module, index, value, 1)[0]!, frame);
  if (message === undefined && !Type) throw violation;
  const error = Type ? new Type(message ?? violation.message) : Object.assign(violation, { message });
  if (Type && !("cause" in error))
    Reflect.defineProperty(error, "cause", { value: violation, writable: true, configurable: true });
  Error.captureStackTrace?.(error, frame as () => void);
  throw error;
}

export function failValidation(table: Table, index: number, value: unknown, frame: object): Validation<never> {
  const module = load(table);
  const faults = faultsOf(module, index, value, MAX_VIOLATIONS);
  return { ok: false, violations: faults.map((fault) => violationOf(module, index, fault, frame)) };
}
