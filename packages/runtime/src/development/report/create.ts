import type { CarriedSite, ModuleSettings, SiteKind } from "@typewarden/shape";
import { TypeViolation } from "../../production/violation.js";
import { complaintOf, findingOf, shownPathOf, type Finding, type Trail } from "./finding.js";

/** All that is said of one violation. */
export interface Incident {
  settings: ModuleSettings;
  site: CarriedSite;
  finding: Finding;
  /** The message's second line. */
  detail: string;
  /** What the subject did or had done to it, where the site's kind does not say. */
  deed?: string | undefined;
}

const deeds: Record<SiteKind, string> = {
  argument: "was called with a bad argument",
  return: "returned a bad result",
  yield: "yielded a bad value",
  write: "wrote a bad value",
  cast: "cast a bad value",
  callback: "got a bad result from callback",
  await: "awaited a bad value",
  read: "read a bad value",
  precondition: "was called against its precondition",
  postcondition: "broke its postcondition",
  invariant: "broke an invariant",
  assert: "refused a bad value",
};

// oxlint-disable-next-line no-control-regex
const CONTROL = /[\0-\x1f\x7f-\x9f]/;

export function incidentOf(settings: ModuleSettings, site: CarriedSite, trail: Trail, deed?: string): Incident {
  const finding = findingOf(trail, settings);
  return { settings, site, finding, detail: `${shownPathOf(trail)}: ${complaintOf(trail, finding)}`, deed };
}

/**
 * It has no stack yet. That is most of what an error costs, and more for each frame that is passed over, so it is taken as
 * near to the program as can be.
 */
export function createViolation({ settings, site, finding, detail, deed }: Incident): TypeViolation {
  const { kind, subject, callee, line, column, file = settings.file } = site;
  const headline = `${subject}${subject === "<module>" ? "" : "()"} ${deed ?? deeds[kind]}${callee ? ` ${callee}()` : ""}`;
  const message = `${asText(headline)}\n  ${asText(detail)}\n  declared at ${asText(file)}:${line}:${column}`;
  const limit = Error.stackTraceLimit;
  // The stack that the constructor takes would only be replaced. A program may have frozen `Error`.
  const isSpared = "captureStackTrace" in Error && Reflect.set(Error, "stackTraceLimit", 0);
  const violation = new TypeViolation(message);
  if (isSpared) Error.stackTraceLimit = limit;
  violation.kind = kind;
  violation.subject = subject;
  violation.declaredAt = { file, line, column };
  violation.path = finding.path;
  violation.pathPattern = finding.pathPattern;
  violation.expected = finding.expected;
  violation.received = finding.received;
  violation.receivedKind = finding.receivedKind;
  violation.rule = finding.rule;
  return violation;
}

/** The stack starts at the caller of `frame`. */
export function withStack<Thrown extends object>(error: Thrown, frame: object): Thrown {
  Error.captureStackTrace?.(error, frame as () => void);
  return error;
}

/** Control characters in the user's text must not reach a terminal as such. */
function asText(text: string): string {
  return CONTROL.test(text) ? text.replace(/\p{Cc}/gu, "?") : text;
}
