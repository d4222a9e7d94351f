import type { CarriedSite, ModuleSettings, SiteKind } from "@typewarden/shape";
import { TypeViolation } from "../violation.js";
import { complaintOf, findingOf, type Finding, type Trail } from "./finding.js";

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

export function incidentOf(settings: ModuleSettings, site: CarriedSite, trail: Trail, deed?: string): Incident {
  const finding = findingOf(trail, settings);
  return { settings, site, finding, detail: `${trail.shownPath}: ${complaintOf(finding)}`, deed };
}

/** The stack starts at the caller of `frame`. */
export function createViolation({ settings, site, finding, detail, deed }: Incident, frame: object): TypeViolation {
  const { kind, subject, callee, line, column, file = settings.file } = site;
  const headline = `${subject}${subject === "<module>" ? "" : "()"} ${deed ?? deeds[kind]}${callee ? ` ${callee}()` : ""}`;
  const message = `${asText(headline)}\n  ${asText(detail)}\n  declared at ${asText(file)}:${line}:${column}`;
  // A stack is most of what an error costs, and the one that the constructor takes would only be replaced.
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", undefined);
  const violation = new TypeViolation(message);
  Reflect.set(Error, "stackTraceLimit", limit);
  violation.kind = kind;
  violation.subject = subject;
  violation.declaredAt = { file, line, column };
  Object.assign(violation, finding);
  Error.captureStackTrace?.(violation, frame as () => void);
  return violation;
}

/** Control characters in the user's text must not reach a terminal as such. */
function asText(text: string): string {
  // oxlint-disable-next-line no-control-regex
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, "?");
}
