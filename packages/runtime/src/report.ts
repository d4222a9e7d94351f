import { WARN, type PackedSite } from "../../shape/src/packed.js";
import { createViolation, describeFault } from "./explain/describe.js";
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
  return search(module, root, 1)[0] && search({ ...module, confirming: true }, root, 1)[0];
}

/** Called by the guard `frame` for a value that its generated check refused. Returns the value if the program goes on. */
export function refused(table: Table, index: number, value: unknown, frame: object, search = boundedly): unknown {
  const module = load(table);
  const site: PackedSite = module.sites[index]!;
  const fault = faultIn(module, { shape: module.shapes[site[4]]!, value, depth: 0, label: site[3] }, search);
  if (fault) report(module, createViolation(module, site, describeFault(module, fault, site[2]), frame));
  return value;
}

export function report(module: Module, violation: TypeViolation): void {
  const watcher = observer();
  watcher?.report(violation);
  const handler = state.onViolation ?? (watcher ? undefined : module.flags & WARN ? "warn" : "throw");
  if (handler === "throw") throw violation;
  if (handler !== "warn") return handler?.(violation);
  const { declaredAt, kind, subject, pathPattern, expected, rule, receivedKind, stack, message } = violation;
  const warned = (state.warned ??= new Set());
  const identity = JSON.stringify([declaredAt, kind, subject, pathPattern, expected, rule, receivedKind]);
  // Only V8 starts a stack with the message.
  if (warned.size < warned.add(identity).size) console.warn(stack?.includes(message) ? stack : violation);
}
