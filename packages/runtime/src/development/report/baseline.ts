import { outlineOf, type FaultKey } from "@typewarden/shape";
import type { Incident } from "./create.js";

/** Some file systems and editors take accented letters apart. */
function isSameText(a = "", b = ""): boolean {
  return a === b || a.normalize() === b.normalize();
}

export function isSameFault(a: FaultKey, b: FaultKey): boolean {
  return (
    a.receivedKind === b.receivedKind &&
    isSameText(a.pathPattern, b.pathPattern) &&
    isSameText(a.rule, b.rule) &&
    isSameText(outlineOf(a.expected), outlineOf(b.expected))
  );
}

/** Whether the build's baseline has this fault of the incident's site. */
export function isInBaseline({ settings, site }: Incident, fault: FaultKey): boolean {
  const file = site.file ?? settings.file;
  return (settings.baseline ?? []).some(
    (known) =>
      known.kind === site.kind &&
      known.file === file &&
      isSameText(known.subject, site.subject) &&
      isSameFault(known, fault),
  );
}
