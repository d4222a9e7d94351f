import type { FaultKey, Location, SiteKind } from "@typewarden/shape";

/** A violation that a page has sent. Its fields have their types, and no more is known of them. */
export interface PageViolation extends FaultKey {
  kind: SiteKind;
  subject: string;
  path: string;
  received: string;
  message: string;
  stack: string;
  declaredAt: Location;
  fault: number | undefined;
  others: FaultKey[];
  /** The URLs of scripts that may hold the source maps of evaluated code. */
  scripts: string[];
}

const LONGEST_TEXT = 20_000;
const LONGEST_LIST = 100;

/** The code around a site is shown, so a report may name no other kind of file. */
const SITE_FILE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;

/** Throws for anything but a violation. */
export function readViolation(sent: unknown): PageViolation {
  const data = recordIn(sent);
  const { file, line, column } = recordIn(data.declaredAt);
  if (!SITE_FILE.test(textIn(file))) throw new TypeError("expected a source file");
  return {
    ...readKey(data),
    kind: textIn(data.kind) as SiteKind,
    subject: textIn(data.subject),
    path: textIn(data.path),
    received: textIn(data.received),
    message: textIn(data.message),
    stack: textIn(data.stack),
    declaredAt: { file: textIn(file), line: countIn(line), column: countIn(column) },
    fault: data.fault === undefined ? undefined : countIn(data.fault),
    others: listIn(data.others ?? [])
      .slice(0, LONGEST_LIST)
      .map(readKey),
    scripts: listIn(data.scripts).slice(0, LONGEST_LIST).map(textIn),
  };
}

function readKey(sent: unknown): FaultKey {
  const { pathPattern, expected, rule, receivedKind } = recordIn(sent);
  const optional = (value: unknown) => (value === undefined ? undefined : textIn(value));
  return {
    pathPattern: textIn(pathPattern),
    expected: textIn(expected),
    rule: optional(rule),
    receivedKind: optional(receivedKind),
  };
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
