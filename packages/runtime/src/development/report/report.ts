/** What becomes of a guard's violation: it is thrown, shown, handed to a handler or to `typewarden check`, or let go. */
import type { FaultKey, ModuleSettings } from "@typewarden/shape";
import type { Fault } from "../checker/fault.js";
import { observer } from "../observer.js";
import { state, type ViolationHandler } from "../../production/state.js";
import type { TypeViolation } from "../../production/violation.js";
import { isInBaseline, isSameFault } from "./baseline.js";
import { createViolation, incidentOf, withStack, type Incident } from "./create.js";
import { faultNumberOf } from "./fault-number.js";
import { faultKeyOf, trailsTo } from "./finding.js";
import { hideRelay } from "./relay.js";
import { show } from "./show.js";

observer()?.loaded();

/** How many identities are remembered. The paths of a recursive type are endless. */
const REMEMBERED = 10_000;

/** How many of a value's faults may be held against the baseline. */
const FAULTS_COMPARED = 20;

export type Response = ViolationHandler | "ignore";

/** How a violation ended, where the program goes on. */
export interface Outcome {
  /** Absent where nobody was there to hear of it. */
  violation: TypeViolation | undefined;
  response: Response;
  /** Whether the baseline has this very fault, and not only another in the same value. */
  isKnown: boolean;
}

export function responseTo({ warns }: ModuleSettings): Response {
  return state.onViolation ?? (observer() ? "ignore" : warns ? "warn" : "throw");
}

/** How many faults a search should gather for a report. */
export function faultsWanted({ baseline }: ModuleSettings): number {
  return baseline || observer() ? FAULTS_COMPARED : 1;
}

export function reportFault(
  { settings, site, deed }: Pick<Incident, "settings" | "site" | "deed">,
  fault: Fault,
  frame: object,
): Outcome {
  const [first, ...others] = trailsTo(fault, site, settings, faultsWanted(settings));
  const incident = incidentOf(settings, site, first!, deed);
  const further = others.map(faultKeyOf).filter((other) => !isSameFault(other, incident.finding));
  return report(incident, frame, fault, further);
}

export function report(incident: Incident, frame: object, fault?: Fault, others: FaultKey[] = []): Outcome {
  const { settings } = incident;
  const listener = observer();
  const isKnown = isInBaseline(incident, incident.finding);
  const response = isKnown || others.some((other) => isInBaseline(incident, other)) ? "ignore" : responseTo(settings);
  const identity = identityOf(incident, response);
  const shown = (state.shown ??= new Set());
  const shows = (response === "warn" || (response === "throw" && !settings.quiet && !listener)) && !shown.has(identity);
  const isHeard = shows || listener !== undefined || typeof response === "function";
  if (!isHeard && response !== "throw") return { violation: undefined, response, isKnown };

  const violation = withStack(createViolation(incident), frame);
  hideRelay(violation);
  if (isHeard && isProbe(violation)) throw violation;
  if (isHeard) {
    Object.defineProperties(violation, {
      fault: { value: faultNumberOf(fault), writable: true },
      others: { value: others },
    });
  }
  listener?.report(violation);
  if (shows) {
    if (shown.add(identity).size > REMEMBERED) shown.clear();
    show(violation, response === "throw");
  }
  if (response === "throw") throw violation;
  if (typeof response === "function") response(violation);
  return { violation, response, isKnown };
}

/** Violations that differ only in the data are one. */
function identityOf({ settings, site, finding }: Incident, response: Response): string {
  const { pathPattern, expected, rule, receivedKind } = finding;
  const place = `${settings.file}:${site.line}:${site.column} ${site.kind} ${site.subject}`;
  return `${place} ${pathPattern} ${expected} ${rule} ${receivedKind} ${response === "throw"}`;
}

/**
 * To learn where a component is, React calls it with no arguments and reads the stack of whatever that throws. The
 * program has not made that call, so it gets its exception and nobody is told.
 */
function isProbe({ kind, receivedKind, stack = "" }: TypeViolation): boolean {
  return (
    kind === "argument" &&
    receivedKind === "undefined" &&
    /DetermineComponentFrameRoot|describeNativeComponentFrame/.test(stack)
  );
}
