import { WARN, type PackedSite } from "../../shape/src/packed.js";
import { begin, end } from "./checks/budget.js";
import { createViolation, describeFault, type Finding } from "./explain/describe.js";
import { boundedly, type Search } from "./explain/faults.js";
import { load, type Module, type Table } from "./explain/module.js";
import type { Part } from "./explain/parts.js";
import { observer } from "./observer.js";
import { state } from "./state.js";
import type { TypeViolation } from "./violation.js";

observer()?.loaded();

/**
 * The first fault in a value. A generated check refuses whatever it cannot pass quickly, such as a mock of a class, so
 * there may be none. One that is found passively is confirmed by real reads, since a proxy may make its members up.
 */
export function faultIn(module: Module, root: Part, search: Search): Part | undefined {
  if (!begin()) return;
  try {
    return search(module, root) && search({ ...module, confirming: true }, root);
  } finally {
    end();
  }
}

/** Called by the guard `frame` for a value that its generated check refused. Returns the value if the program goes on. */
export function refused(table: Table, index: number, value: unknown, frame: object, search = boundedly): unknown {
  const module = load(table);
  const site = module.sites[index]!;
  const fault = faultIn(module, { shape: module.shapes[site[4]]!, value, depth: 0, label: site[3] }, search);
  if (fault) report(module, site, describeFault(module, fault, site[2]), frame);
  return value;
}

export function report(
  module: Module,
  site: PackedSite,
  finding: Finding,
  frame: object,
  deed?: string,
  detail?: string,
): TypeViolation {
  const handler = state.onViolation ?? (observer() ? undefined : module.flags & WARN ? "warn" : "throw");
  const known = (state.known ??= new Map());
  // Violations that differ only in the data are one, and a repeat is spared the cost of a stack.
  const identity = JSON.stringify([module.file, site, handler, { ...finding, path: 0, received: 0 }]);
  const earlier = known.get(identity);
  const violation = earlier ?? createViolation(module, site, finding, frame, deed, detail);
  observer()?.report(violation);
  if (handler === "throw") throw violation;
  if (typeof handler === "function") handler(violation);
  // The paths of a recursive type are endless.
  else if (known.set(identity, violation).size > 1e4) known.clear();
  // Only V8 starts a stack with the message.
  if (handler === "warn" && !earlier)
    console.warn(violation.stack?.includes(violation.message) ? violation.stack : violation);
  return violation;
}
