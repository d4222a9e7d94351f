import type { FaultKey } from "@typewarden/shape";
import type { Incident } from "./create.js";

/** Whether the build's baseline has this fault of the incident's site. */
export function isInBaseline({ settings, site }: Incident, fault: FaultKey): boolean {
  const isSame = (a = "", b = "") => a.normalize() === b.normalize();
  return (settings.baseline ?? []).some(
    (known) =>
      known.kind === site.kind &&
      known.receivedKind === fault.receivedKind &&
      isSame(known.file, site.file ?? settings.file) &&
      isSame(known.subject, site.subject) &&
      isSame(known.pathPattern, fault.pathPattern) &&
      isSame(known.expected, fault.expected) &&
      isSame(known.rule, fault.rule),
  );
}
