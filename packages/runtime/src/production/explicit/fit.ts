import type { Check, Manner } from "../../development/checker/check.js";
import { createLedger, type Ledger } from "../../development/checker/ledger.js";
import { startWalk } from "../../development/checker/search.js";

/** Whether a part of the input has a shape; by default, once its defaults are filled in. */
export type Fits = (check: Check, value: unknown, fillsDefaults?: boolean) => boolean;

/** For one input. The question comes up at each level of a recursive union, so the answers below are remembered. */
export function createFits(manner: Manner): Fits {
  const ledgers: Ledger[] = [];
  return (check, value, fillsDefaults = true) => {
    const ledger = (ledgers[Number(fillsDefaults)] ??= createLedger(startWalk({ ...manner, fillsDefaults })));
    const fault = ledger.search(check, value);
    if (ledger.excess()) throw new RangeError(ledger.excess());
    return !fault;
  };
}
