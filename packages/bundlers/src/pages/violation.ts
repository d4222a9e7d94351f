/** What pages send may be anything, so each field is read for its type, and no more is known of it. */
import type { DescribedFault, Location, RunningSite, Sighting, SiteKind } from "@typewarden/shape";

/** A violation that a page has sent to its development server. */
export interface PageViolation extends Omit<RunningSite, "at"> {
  message: string;
  faults: Omit<DescribedFault, "detail">[];
  stack: string;
  /** The URLs of scripts that may hold the source maps of evaluated code. */
  scripts: string[];
}

const LONGEST_TEXT = 20_000;
const LONGEST_LIST = 100;

/** The code around a site is shown, so a report may name no other kind of file. */
const SITE_FILE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;

/** These throw for anything else. */
export function readViolation(sent: unknown): PageViolation {
  const data = recordIn(sent);
  return {
    kind: textIn(data.kind) as SiteKind,
    subject: textIn(data.subject),
    declaredAt: readLocation(data.declaredAt),
    message: textIn(data.message),
    faults: listIn(data.faults).slice(0, LONGEST_LIST).map(readFault),
    stack: textIn(data.stack),
    scripts: listIn(data.scripts).slice(0, LONGEST_LIST).map(textIn),
  };
}

export function readSighting(sent: unknown): Sighting {
  const data = recordIn(sent);
  const { detail, isHidden, isAbsent, literal } = recordIn(data.fault);
  return {
    site: readSite(data.site),
    fault: {
      ...readFault(data.fault),
      detail: textIn(detail),
      isHidden: isHidden === true,
      isAbsent: isAbsent === true,
      literal: typeof literal === "number" || typeof literal === "boolean" ? literal : optional(textIn, literal),
    },
    headline: textIn(data.headline),
    violation: countIn(data.violation),
    follows: optional(countIn, data.follows),
    outside: data.outside === true,
    promisedBy: optional(
      (place) => ({ ...readLocation(place), subject: textIn(recordIn(place).subject) }),
      data.promisedBy,
    ),
    test: optional(textIn, data.test),
    stack: textIn(data.stack),
  };
}

export function readSite(sent: unknown): RunningSite {
  const { kind, subject, declaredAt, at, root } = recordIn(sent);
  return {
    kind: textIn(kind) as SiteKind,
    subject: textIn(subject),
    declaredAt: readLocation(declaredAt),
    at: readLocation(at),
    root: optional(textIn, root),
  };
}

function readFault(sent: unknown): Omit<DescribedFault, "detail"> {
  const data = recordIn(sent);
  return {
    path: textIn(data.path),
    pathPattern: textIn(data.pathPattern),
    expected: textIn(data.expected),
    rule: optional(textIn, data.rule),
    received: textIn(data.received),
    receivedKind: optional(textIn, data.receivedKind),
    member: optional(textIn, data.member),
    memberAt: optional(readLocation, data.memberAt),
    levelsWithin: optional((levels) => Math.min(countIn(levels), LONGEST_LIST), data.levelsWithin),
  };
}

function readLocation(sent: unknown): Location {
  const { file, line, column } = recordIn(sent);
  if (!SITE_FILE.test(textIn(file))) throw new TypeError("expected a source file");
  return { file: textIn(file), line: countIn(line), column: countIn(column) };
}

function optional<Value>(read: (value: unknown) => Value, value: unknown): Value | undefined {
  return value === undefined ? undefined : read(value);
}

export function recordIn(value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || value === null) throw new TypeError("expected an object");
  return value as Record<string, unknown>;
}

export function listIn(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new TypeError("expected a list");
  return value;
}

export function textIn(value: unknown): string {
  if (typeof value !== "string") throw new TypeError("expected a string");
  return value.slice(0, LONGEST_TEXT);
}

export function countIn(value: unknown): number {
  if (!Number.isInteger(value) || (value as number) < 0 || (value as number) > 1e12) {
    throw new TypeError("expected a count");
  }
  return value as number;
}
