/** What becomes of a guard's faults: they are thrown, shown, handed to a handler or to `typewarden check`, or let go. */
import type { CarriedSite, DescribedFault, ModuleSettings } from "@typewarden/shape";
import { state, type ViolationHandler } from "../../production/state.js";
import type { TypeViolation } from "../../production/violation.js";
import type { Module } from "../module.js";
import { observer } from "../observer.js";
import { createViolation } from "./create.js";
import { firstSightingOf } from "./first-sighting.js";
import { historyOf, isKnown, siteFaultOf, type SiteFault } from "./history.js";
import { record, type Occurrence } from "./record.js";
import { hideFromNowOn, secrecyAt, type Secrecy } from "./secrets.js";
import { countLaterSite, show } from "./show.js";
import type { Finding } from "./trail.js";

observer()?.loaded();

/** How many faults a violation holds. */
const MOST_FAULTS = 100;

export type Response = ViolationHandler | "ignore";

/** A site's refusal of a value. */
export interface Refusal {
  module: Module;
  site: CarriedSite;
  /** The site that says where the value came from, if that is another. */
  entry?: CarriedSite | undefined;
  /** What the subject did or had done to it, where the site's kind does not say. */
  action?: string;
  /** The function that the program called. The stack starts at its caller. */
  frame: object;
  /** Called if the site has not met one of the faults before, or is about to throw. */
  onNewFault?: () => void;
}

export function responseTo({ warns }: ModuleSettings): Response {
  return state.onViolation ?? (observer() ? "ignore" : warns ? "warn" : "throw");
}

export function report(refusal: Refusal, findings: Finding[]): void {
  const { module, site, entry = site } = refusal;
  const { settings } = module;
  if (findings.length === 0) return;
  if (entry.environment) for (const { value } of findings) hideFromNowOn(value);
  const history = historyOf(module, site);
  const faultsBefore = history.faults.size;
  const occurrences = findings.map((finding): Occurrence => {
    const fault = siteFaultOf(history, finding.key);
    return { finding, fault, firstSeen: firstSightingOf(finding, fault, site.outside === true) };
  });
  const unknown = occurrences.filter(({ firstSeen }) => !isKnown(firstSeen));
  const response = unknown.length > 0 ? responseTo(settings) : "ignore";
  if (response === "throw" || history.faults.size > faultsBefore) refusal.onNewFault?.();

  // Words and stacks are most of the cost, and a repeat that only warns needs neither.
  let violation: TypeViolation | undefined;
  const violationOf = () => {
    violation ??= createViolation(
      refusal,
      distinctFaultsOf(unknown.length > 0 ? unknown : occurrences, secrecyAt(refusal)),
    );
    if (isReactProbe(violation)) throw violation;
    return violation;
  };
  const listener = observer();
  if (listener) record(listener, occurrences, refusal, violationOf);
  if (response === "warn" || (response === "throw" && !settings.quiet && !listener))
    showOnce(unknown, violationOf, response === "throw" ? "error" : "warning");
  if (response === "throw") throw violationOf();
  if (typeof response === "function") response(violationOf());
}

/** Each fault is shown once, where its value was first seen. */
function showOnce(occurrences: Occurrence[], violationOf: () => TypeViolation, as: "warning" | "error"): void {
  const unshown: SiteFault[] = [];
  for (const { fault, firstSeen } of occurrences) {
    if (firstSeen.shownAs !== as) unshown.push(firstSeen);
    else if (firstSeen.site !== fault.site) countLaterSite(firstSeen, fault.site);
  }
  if (unshown.length > 0) show(violationOf(), as === "error");
  for (const firstSeen of unshown) firstSeen.shownAs = as;
}

function distinctFaultsOf(occurrences: Occurrence[], secrecy: Secrecy): DescribedFault[] {
  const distinct = new Map<SiteFault, DescribedFault>();
  for (const { finding, fault } of occurrences)
    if (distinct.size < MOST_FAULTS && !distinct.has(fault)) distinct.set(fault, finding.describe(secrecy));
  return [...distinct.values()];
}

/**
 * To learn where a component is, React calls it with no arguments and reads the stack of whatever that throws. The
 * program has not made that call, so it gets its exception and nobody is told.
 */
function isReactProbe({ kind, receivedKind, stack = "" }: TypeViolation): boolean {
  return (
    kind === "argument" &&
    receivedKind === "undefined" &&
    /DetermineComponentFrameRoot|describeNativeComponentFrame/.test(stack)
  );
}
