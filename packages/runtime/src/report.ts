import { CONFIRMING, READS_GETTERS, WARN, WARN_LINK } from "../../shape/src/packed.js";
import { begin, end } from "./checks/budget.js";
import { createViolation, describeFault } from "./explain/describe.js";
import { boundedly, type Search } from "./explain/faults.js";
import { load, type Module, type Table } from "./explain/module.js";
import type { Fault, Part } from "./explain/parts.js";
import { observer } from "./observer.js";
import { state } from "./state.js";

observer()?.loaded();

/**
 * The first fault in a value. A generated check refuses whatever it cannot pass quickly, such as a mock of a class, so
 * there may be none. One that is found passively is confirmed by ordinary reads, since a proxy may make its members up.
 */
export function faultIn(module: Module, root: Part, search: Search): Fault {
  if (module.flags & READS_GETTERS) return within(module, root, search);
  return within(module, root, search) && within({ ...module, flags: module.flags | CONFIRMING }, root, search);
}

/** Each search has a whole budget. */
function within(module: Module, root: Part, search: Search): Fault {
  if (!begin()) return;
  try {
    return search(module, root);
  } finally {
    end();
  }
}

/** Called by the guard `frame` for a value that no generated check has passed. Returns the value if the program goes on. */
export function refused(table: Table, index: number, value: unknown, frame: object, search = boundedly): unknown {
  const module = load(table);
  const site = module.sites[index]!;
  // This is `rootOf` written out: the call would take the runtime past its size limit.
  const fault = faultIn(module, { shape: module.shapes[site[4]]!, value, depth: 0, label: site[3] }, search);
  if (fault) report(module, site, describeFault(module, fault, site[2]), frame);
  return value;
}

export type Report = typeof createViolation;

/** It is handed what creates a violation, so that a production build with `configure` carries no messages. */
export type Handle = (create: Report, args: Parameters<Report>) => ReturnType<Report>;

/** Throws, unless `configure` or a module built in warn mode has brought another way of reporting with it. */
export const report: Report = (...args) => {
  const other = state.handle ?? (args[0].flags & WARN && (args[0].links[WARN_LINK] as unknown as Handle));
  if (other) return other(createViolation, args);
  const violation = createViolation(...args);
  if (!observer()) throw violation;
  observer()!.report(violation);
  return violation;
};
