import { publicFieldsOf, type CarriedSite, type DescribedFault, type Location, type SiteKind } from "@typewarden/shape";
import { state } from "../../production/state.js";
import { withHidden, withoutStack, type FaultDetails, type TypeViolation } from "../../production/violation.js";
import { assign, captureStackTrace } from "../builtins.js";
import { runningSiteOf } from "./history.js";
import { hideRelay } from "./relay.js";
import type { Refusal } from "./report.js";
import { runningTest } from "./running-test.js";

/** How many faults a message spells out. */
const FAULTS_SHOWN = 5;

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

export function headlineOf({ kind, subject, callee }: CarriedSite, action = actions[kind]): string {
  return `${subject}${subject === "<module>" ? "" : "()"} ${action}${callee ? ` ${callee}()` : ""}`;
}

export function createViolation(refusal: Refusal, faults: DescribedFault[]): TypeViolation {
  const { module, site, entry = site, action, frame } = refusal;
  const { promisedBy } = entry;
  const { declaredAt } = runningSiteOf(module, site);
  const lines = [headlineOf(site, action), ...faults.slice(0, FAULTS_SHOWN).map(({ detail }) => detail)];
  if (faults.length > FAULTS_SHOWN) lines.push(`and ${faults.length - FAULTS_SHOWN} more, in the violation's faults`);
  lines.push(`declared at ${placeOf(declaredAt)}`);
  if (promisedBy) lines.push(`requested by ${promisedBy.subject}() at ${placeOf(promisedBy)}`);

  const violation = withoutStack(lines.map(asText).join("\n  "));
  const details = faults.map(detailsOf);
  assign(violation, { kind: site.kind, subject: site.subject, declaredAt }, details[0], promisedBy && { promisedBy });
  withHidden(violation, "faults", details);
  withHidden(violation, "test", runningTest());
  captureStackTrace?.(violation, frame as () => void);
  hideRelay(violation);
  state.mapStack?.(violation);
  return violation;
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
