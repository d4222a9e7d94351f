import type { SiteKind } from "./site.js";

/** What tells one fault at a site from another. It holds no values and no positions. */
export interface FaultKey {
  pathPattern: string;
  expected: string;
  rule?: string | undefined;
  receivedKind?: string | undefined;
}

/** An entry of a baseline. */
export interface KnownViolation extends FaultKey {
  file: string;
  subject: string;
  kind: SiteKind;
}
