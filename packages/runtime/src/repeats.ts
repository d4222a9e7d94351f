/**
 * In warn mode a program goes on, and may break one type in the same way millions of times. Once a site has done so
 * often, the way to that fault is tried first, which costs a few reads where a search and a report cost microseconds.
 */
import { LITERALS, REQUIRED_RULE, UNION } from "../../shape/src/packed.js";
import { begin, end } from "./checks/budget.js";
import { describe, read } from "./checks/read.js";
import { describeFault } from "./explain/describe.js";
import { boundedly } from "./explain/faults.js";
import { load, type Module, type Table } from "./explain/module.js";
import { kindOf, partsOf, type Part } from "./explain/parts.js";
import { kindOfValue } from "./explain/preview.js";
import { observer } from "./observer.js";
import { faultIn, report } from "./report.js";
import { state } from "./state.js";
import type { TypeViolation } from "./violation.js";

/** A key to follow, after making sure that the object is still the same arm of its union. */
type Step = [key: PropertyKey, tags: [key: PropertyKey, value: unknown][]];

interface Route {
  steps: Step[];
  fault: Pick<Part, "shape">;
  violation: TypeViolation;
}

interface History {
  count: number;
  routes: Route[];
}

/** Up to this many violations of a site are each searched for, so that a known fault rarely hides another. */
const SEARCHED = 100;
const ROUTES = 8;

/** `refused`, for a module built in warn mode. */
export function refusedAgain(
  table: Table & { history?: History[] },
  index: number,
  value: unknown,
  frame: object,
  search = boundedly,
): unknown {
  const module = table.loaded ?? load(table);
  const history = ((table.history ??= [])[index] ??= { count: 0, routes: [] });
  const isSilent = state.onViolation === undefined || state.onViolation === "warn";
  const route = isSilent && history.routes.length > 0 ? routeTo(module, history.routes, value) : undefined;
  if (route) {
    observer()?.report(route.violation);
    return value;
  }
  const site = module.sites[index]!;
  const fault = faultIn(module, { shape: module.shapes[site[4]]!, value, depth: 0, label: site[3] }, search);
  if (!fault) return value;
  const violation = report(module, site, describeFault(module, fault, site[2]), frame);
  const steps = ++history.count > SEARCHED && isSilent ? stepsTo(module, fault) : undefined;
  if (steps) history.routes = [{ steps, fault: { shape: fault.shape }, violation }, ...history.routes].slice(0, ROUTES);
  return value;
}

function stepsTo(module: Module, fault: Part): Step[] | undefined {
  if (!begin()) return undefined;
  try {
    const steps: Step[] = [];
    for (let part = fault; part.parent; part = part.parent) {
      const { key, parent } = part;
      if (typeof key === "object") return undefined;
      if (key === undefined) continue;
      const siblings = (parent.parent && kindOf(parent.parent) === UNION && partsOf(module, parent)) || [];
      const tags = siblings.filter((sibling) => kindOf(sibling) === LITERALS);
      steps.unshift([key, tags.map((tag) => [tag.key as PropertyKey, tag.value])]);
    }
    return steps;
  } finally {
    end();
  }
}

function routeTo(module: Module, routes: Route[], value: unknown): Route | undefined {
  if (!begin()) return undefined;
  try {
    return routes.find((route) => leadsToFault(module, route, value));
  } catch {
    return undefined;
  } finally {
    end();
  }
}

function leadsToFault(module: Module, { steps, fault, violation }: Route, root: unknown): boolean {
  let value = root;
  let isAbsent = false;
  for (const [key, tags] of steps) {
    if (value == null || tags.some(([name, tag]) => read(value, name) !== tag)) return false;
    const found = describe(value, key);
    // Past the end of a list there is nothing to be wrong.
    if (found?.get || (!found && typeof key === "number")) return false;
    isAbsent = !found;
    value = (value as Record<PropertyKey, unknown>)[key];
  }
  if (kindOfValue(value) !== violation.receivedKind) return false;
  if (fault.shape === module.shapes[REQUIRED_RULE]) return isAbsent;
  return boundedly(module, { shape: fault.shape, value, depth: 0 }) !== undefined;
}
