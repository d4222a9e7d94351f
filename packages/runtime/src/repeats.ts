/**
 * In warn mode a program goes on, and may break one type in the same way millions of times. A fault that is reached by
 * the same way as an earlier one is neither confirmed nor described again.
 */
import { isChecking } from "./checks/budget.js";
import { describeFault } from "./explain/describe.js";
import { boundedly } from "./explain/faults.js";
import { load, rootOf, type Table } from "./explain/module.js";
import type { Part } from "./explain/parts.js";
import { kindOfValue } from "./explain/preview.js";
import { observer } from "./observer.js";
import { faultIn, report } from "./report.js";
import { state } from "./state.js";
import type { TypeViolation } from "./violation.js";

/** A tree of the ways to known faults. It holds none of the program's data. */
interface Ways extends Map<unknown, Ways> {
  violation?: TypeViolation;
}

/** The ways of a recursive type are endless, so a module forgets them after this many. */
const REMEMBERED = 1000;

/** `refused`, for a module built in warn mode. */
export function refusedAgain(
  table: Table & { known?: { ways: Ways; count: number } },
  index: number,
  value: unknown,
  frame: object,
  search = boundedly,
): unknown {
  if (isChecking()) return value;
  const module = load(table);
  const site = module.sites[index]!;
  const isSilent = (state.onViolation ?? "warn") === "warn";
  let earlier: TypeViolation | undefined;
  const fault = faultIn(module, rootOf(module, site, value, 0), (reading, root) => {
    const suspect = search(reading, root);
    earlier = suspect && isSilent ? follow(table.known?.ways, index, suspect, existing)?.violation : undefined;
    return earlier ? undefined : suspect;
  });
  if (earlier) observer()?.report(earlier);
  if (!fault) return value;
  const violation = report(module, site, describeFault(module, fault, site[2]), frame);
  if (!isSilent) return value;
  if (!table.known || ++table.known.count > REMEMBERED) table.known = { ways: new Map(), count: 0 };
  follow(table.known.ways, index, fault, created)!.violation = violation;
  return value;
}

type Next = (ways: Ways | undefined, step: unknown) => Ways | undefined;

const existing: Next = (ways, step) => ways?.get(step);
const created: Next = (ways, step) => ways!.get(step) ?? ways!.set(step, new Map()).get(step);

function follow(start: Ways | undefined, site: number, fault: Part, next: Next): Ways | undefined {
  let ways = next(next(next(start, site), kindOfValue(fault.value)), fault.shape);
  for (let part: Part | undefined = fault; part && ways; part = part.parent)
    if (part.key !== undefined) ways = next(next(ways, part.isData || part.key), part.label ?? part.shape);
  return ways;
}
