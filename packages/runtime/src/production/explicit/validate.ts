/** What a validator throws or returns for a refused value. */
import { withHidden, withoutStack, type FaultDetails, type TypeViolation } from "../violation.js";
import { complaintOf, detailsOf, HIDDEN, lastSteps, trailsTo, type Site, type Trail } from "./faults.js";
import type { ErrorType, Validation } from "./types.js";

/** The longest path in a message. */
const PATH_SHOWN = 200;

// oxlint-disable-next-line no-control-regex
const CONTROL = /[\0-\x1f\x7f-\x9f]/g;

/** What `assert` and `parse` throw. The caller does so itself, since unwinding a frame is not free. */
export function assertionError(site: Site, value: unknown, frame: object, text?: unknown, Type?: ErrorType): Error {
  const trails = trailsTo(site, value);
  const violation = violationOf(site, trails[0], distinctFaultsOf(site, trails), frame);
  // As a callback of `map`, `assert` is given an index and an array.
  const message = typeof text === "string" ? text : violation.message;
  if (typeof Type !== "function")
    return message === violation.message ? violation : withStack(Object.assign(violation, { message }), frame);
  const error = new Type(message);
  return withStack("cause" in error ? error : withHidden(error, "cause", violation), frame);
}

export function failValidation(site: Site, value: unknown, frame: object): Validation<never> {
  const violations = trailsTo(site, value).map((trail) => violationOf(site, trail, [detailsOf(site, trail)], frame));
  return { ok: false, violations };
}

function distinctFaultsOf(site: Site, trails: Trail[]): FaultDetails[] {
  if (trails.length === 1) return trails.map((trail) => detailsOf(site, trail));
  const faults = new Map<string, FaultDetails>();
  for (const trail of trails) {
    const fault = detailsOf(site, trail);
    const pattern = lastSteps(trail, PATH_SHOWN).map(({ part, step }) => (part.isData ? HIDDEN : step));
    const identity = [pattern, fault.expected, fault.rule, fault.receivedKind].join();
    if (!faults.has(identity)) faults.set(identity, fault);
  }
  return [...faults.values()];
}

function violationOf(site: Site, trail: Trail, faults: FaultDetails[], frame: object): TypeViolation {
  const { subject, file = "", line, column } = site;
  const [own = detailsOf(site, trail)] = faults;
  const lines = [
    `${subject}${subject === "<module>" ? "" : "()"} refused a bad value`,
    `${shownPathOf(trail)}: ${complaintOf(trail, own)}`,
  ];
  if (file) lines.push(`declared at ${file}:${line}:${column}`);
  // Control characters in the user's text must not reach a terminal as such.
  const violation = withoutStack(lines.map((text) => text.replace(CONTROL, "?")).join("\n  "));
  // `Object.assign` takes several times as long on an error.
  violation.kind = "assert";
  violation.subject = subject;
  violation.declaredAt = { file, line, column };
  violation.path = own.path;
  violation.pathPattern = own.pathPattern;
  violation.expected = own.expected;
  violation.received = own.received;
  violation.receivedKind = own.receivedKind;
  violation.rule = own.rule;
  return withStack(withHidden(violation, "faults", faults), frame);
}

function shownPathOf(trail: Trail): string {
  if (trail.path.length <= PATH_SHOWN) return trail.path;
  const end = lastSteps(trail, PATH_SHOWN).map(({ step }) => step);
  return `…${`value${end.join("")}`.slice(-PATH_SHOWN)}`;
}

/** The stack starts at the caller of `frame`. */
function withStack<Thrown extends Error>(error: Thrown, frame: object): Thrown {
  Error.captureStackTrace?.(error, frame as () => void);
  return error;
}
