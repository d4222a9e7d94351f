/** Holding a value against a shape, within the budget or whole. */
import { MAX_NESTING } from "../../production/explicit/ledger.js";
import { beginCheck, endCheck, WHOLE, type Depth } from "./budget.js";
import { faultOf, type Check, type Reads, type Walk } from "./check.js";
import type { Fault } from "./fault.js";
import { searchWithLedger } from "./ledger.js";
import { untrack } from "./tracking.js";

/** How many parts a whole check looks at before it suspects that it is going round in circles. */
const UNRECORDED_PARTS = 100_000;

export function startWalk(reads: Reads, isOutside = false): Walk {
  return {
    reads,
    isOutside,
    gathers: false,
    work: 0,
    hasUnread: false,
    skipsSeen: false,
    skipsReported: false,
    gathered: undefined,
    gate: undefined,
  };
}

/** Runs a guard's check as far as the first fault. It gives nothing within another check, where guards do nothing. */
export function search(check: Check, value: unknown, walk: Walk, depth: Depth): Fault | undefined {
  if (!beginCheck()) return undefined;
  try {
    const look = depth.isWhole ? searchWhole : faultOf;
    return untrack ? untrack(look.bind(undefined, check, value, walk, depth)) : look(check, value, walk, depth);
  } finally {
    endCheck();
  }
}

/**
 * The second look at a value that has been refused. It finds all the faults, and makes sure of them by ordinary reads, since a
 * proxy may give out other values than it shows.
 */
export function gather(check: Check, value: unknown, walk: Walk, depth: Depth): Fault | undefined {
  walk.gathers = true;
  walk.skipsSeen = false;
  if (walk.reads === "passive") walk.reads = "confirming";
  return search(check, value, walk, depth);
}

export function passesWhole(check: Check, value: unknown, reads: Reads): boolean {
  return !searchWhole(check, value, startWalk(reads));
}

/** Most values are small and have no cycle, and a search that keeps no record is many times faster on those. */
function searchWhole(check: Check, value: unknown, walk: Walk): Fault | undefined {
  const limit = walk.work + UNRECORDED_PARTS;
  let nesting = 0;
  let hasGivenUp = false;
  walk.gate = (inside, object) => {
    if ((hasGivenUp ||= nesting >= MAX_NESTING || walk.work > limit)) return undefined;
    nesting++;
    try {
      return inside(object, walk, WHOLE);
    } finally {
      nesting--;
    }
  };
  const fault = faultOf(check, value, walk, WHOLE);
  if (!hasGivenUp) return fault;
  walk.skipsSeen = false;
  return searchWithLedger(check, value, walk);
}
