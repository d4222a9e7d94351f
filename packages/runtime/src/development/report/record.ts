/** Tells `typewarden check` of every fault, known or not: it holds them against the baseline itself. */
import type { CarriedSite } from "@typewarden/shape";
import type { TypeViolation } from "../../production/violation.js";
import type { Observer, Tally } from "../observer.js";
import { headlineOf } from "./create.js";
import { isLiteral } from "./describe.js";
import { runningSiteOf, type SiteFault } from "./history.js";
import type { Refusal } from "./report.js";
import { secrecyAt } from "./secrets.js";
import type { Finding } from "./trail.js";

/** How many different literals are recorded for one fault in outside data. `typewarden fix` adds each to its type. */
const MOST_LITERALS = 50;

/** A fault has one tally for each literal that came, and one for each of these other ways in which it can occur. */
const ways = { later: {}, absent: {}, other: {} };

export interface Occurrence {
  finding: Finding;
  /** The fault at this site, and at the one where the value was first seen. */
  fault: SiteFault;
  firstSeen: SiteFault;
}

let violations = 0;

export function record(
  listener: Observer,
  occurrences: Occurrence[],
  refusal: Refusal,
  violationOf: () => TypeViolation,
): void {
  const { site, entry = site, action } = refusal;
  const repeats = new Map<Tally, number>();
  violations++;
  for (const { finding, fault, firstSeen } of occurrences) {
    const tallies = (fault.tallies ??= new Map());
    const follows = firstSeen.site === fault.site ? undefined : firstSeen.tallies?.values().next().value?.id;
    const way = follows === undefined ? wayOf(finding, entry, tallies) : ways.later;
    const tally = tallies.get(way);
    if (tally && way !== ways.later) repeats.set(tally, (repeats.get(tally) ?? 0) + 1);
    if (tally) continue;

    const described = finding.describe(secrecyAt(refusal));
    const violation = follows === undefined ? violationOf() : undefined;
    const sighting = {
      site: runningSiteOf(fault.module, fault.site),
      fault: { ...described, pathPattern: fault.key.pathPattern, literal: entry.outside && described.literal },
      headline: headlineOf(fault.site, action),
      violation: violations,
      follows,
      outside: entry.outside,
      promisedBy: entry.promisedBy,
      test: violation?.test,
      stack: violation ? String(violation.stack).replace(violation.message, "") : "",
    };
    tallies.set(way, listener.found(sighting, 1));
  }
  for (const [tally, times] of repeats) tally.repeat(times);
}

function wayOf({ value, isAbsent }: Finding, { outside }: CarriedSite, tallies: Map<unknown, Tally>): unknown {
  if (isAbsent) return ways.absent;
  const isToldApart = outside && isLiteral(value) && (tallies.has(value) || tallies.size < MOST_LITERALS);
  return isToldApart ? value : ways.other;
}
