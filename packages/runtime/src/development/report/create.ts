import { publicFieldsOf, type CarriedSite, type DescribedFault, type Location, type SiteKind } from "@typewarden/shape";
import { state } from "../../production/state.js";
import { TypeViolation, type FaultDetails } from "../../production/violation.js";
import { assign, captureStackTrace, defineProperty, setProperty } from "../builtins.js";
import { hideRelay } from "./relay.js";

/** How many faults a message spells out. */
const FAULTS_SHOWN = 5;

/** All that is said of one violation. */
export interface Description {
  site: CarriedSite;
  declaredAt: Location;
  headline: string;
  faults: [DescribedFault, ...DescribedFault[]];
  promisedBy: CarriedSite["promisedBy"];
  test: string | undefined;
}

const actions: Record<SiteKind, string> = {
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

/** `action` is what the subject did or had done to it, where the site's kind does not say. */
export function headlineOf({ kind, subject, callee }: CarriedSite, action = actions[kind]): string {
  return `${subject}${subject === "<module>" ? "" : "()"} ${action}${callee ? ` ${callee}()` : ""}`;
}

/** The stack starts at the caller of `frame`. */
export function createViolation(description: Description, frame: object): TypeViolation {
  const { site, declaredAt, faults, promisedBy, test } = description;
  const limit = Error.stackTraceLimit;
  // The stack that the constructor takes would only be replaced. A program may have frozen `Error`.
  const isSpared = captureStackTrace !== undefined && setProperty(Error, "stackTraceLimit", 0);
  const violation = new TypeViolation(messageOf(description));
  if (isSpared) Error.stackTraceLimit = limit;
  assign(
    violation,
    { kind: site.kind, subject: site.subject, declaredAt },
    detailsOf(faults[0]),
    promisedBy && { promisedBy },
  );
  defineProperty(violation, "faults", { value: faults.map(detailsOf), writable: true, configurable: true });
  defineProperty(violation, "test", { value: test, writable: true, configurable: true });
  captureStackTrace?.(violation, frame as () => void);
  hideRelay(violation);
  state.mapStack?.(violation);
  return violation;
}

function messageOf({ headline, faults, declaredAt, promisedBy }: Description): string {
  const lines = [headline, ...faults.slice(0, FAULTS_SHOWN).map(({ detail }) => detail)];
  if (faults.length > FAULTS_SHOWN) lines.push(`and ${faults.length - FAULTS_SHOWN} more, in the violation's faults`);
  lines.push(`declared at ${placeOf(declaredAt)}`);
  if (promisedBy) lines.push(`requested by ${promisedBy.subject}() at ${placeOf(promisedBy)}`);
  return lines.map(asText).join("\n  ");
}

function detailsOf(fault: DescribedFault): FaultDetails {
  return { ...publicFieldsOf(fault), path: asText(fault.path), received: asText(fault.received) };
}

export function placeOf({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

/**
 * A terminal obeys control characters and marks that reorder text. A CI runner obeys `##[command]` and `##vso[command]`
 * anywhere in a line, and `::command` at its start.
 */
export function asText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, "?")
    .replace(/(##(?:vso)?)\[/g, "$1\\u005b")
    .replace(/^(\s*)::/, "$1\\u003a:");
}
