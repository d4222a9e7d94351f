import type { KnownViolation, Location } from "@typewarden/shape";

/** The environment variable through which `check` hands `CollectorSettings`, as JSON, to the processes under it. */
export const settingsVariable = "TYPEWARDEN_COLLECTOR";

export interface CollectorSettings {
  /** One for each `check` that encloses the process. */
  folders: string[];
  redact: boolean;
  /** Where pages report to. The plugin writes it into each module that it guards. */
  url?: string | undefined;
}

/** What tells one fault in a file from another. It holds no values and no positions. */
export type Fault = Omit<KnownViolation, "file">;

/** The first occurrence of a fault in one thread. */
export interface Sighting {
  fault: Fault;
  /** The further faults in the same value. */
  others: Fault[];
  /** The line of the same journal at which this bad value was first met, if that was an earlier one. */
  follows: number | undefined;
  declaredAt: Location;
  example: Example;
  /** The top frames. */
  stack: string;
  /** Where the process started, or where a page was built. */
  cwd: string;
}

export interface Example {
  /** The first line of the message, which says who is at fault. */
  headline: string;
  /** The second, which says what was expected and what came. */
  detail: string;
  path: string;
  received: string;
}

/** A journal line is a count, padded to this width so that it can be rewritten in place, and a `Sighting` as JSON. */
export const countWidth = 16;

/** The fields that identify a fault, in the order in which they sort. */
export function fieldsOf(fault: Fault): string[] {
  return [fault.subject, fault.kind, fault.pathPattern, fault.expected, fault.rule ?? "", fault.receivedKind ?? ""];
}

export function inheritedSettings(): CollectorSettings {
  const text = process.env[settingsVariable];
  return text ? (JSON.parse(text) as CollectorSettings) : { folders: [], redact: false };
}
