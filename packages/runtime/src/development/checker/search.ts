/** Holding a value against a shape, within the budget or whole. */
import { refill, WHOLE, type Depth } from "./budget.js";
import { faultOf, type Check, type Reads, type Walk } from "./check.js";
import type { Fault } from "./fault.js";
import { MAX_NESTING, searchWithLedger } from "./ledger.js";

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

export function search(check: Check, value: unknown, walk: Walk, depth: Depth): Fault | undefined {
  if (depth.isWhole) return searchWhole(check, value, walk);
  refill();
  return faultOf(check, value, walk, depth);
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
