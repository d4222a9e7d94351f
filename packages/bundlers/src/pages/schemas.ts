// What pages send may be anything, so each field is read for its type, and all other fields are dropped. This file is
// imported only when a page has sent something, so that other runs do not load Superstruct.
import * as s from "superstruct";
import type { SiteKind } from "@typewarden/shape";

const LONGEST_TEXT = 20_000;
const LONGEST_LIST = 100;
/** The code around a site is shown, so a report may name no other kind of file. */
const SITE_FILE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;

const text = s.coerce(s.string(), s.string(), (whole) => whole.slice(0, LONGEST_TEXT));
const count = s.size(s.integer(), 0, 1e12);
const flag = s.coerce(s.boolean(), s.unknown(), (value) => value === true);
const location = s.object({ file: s.pattern(text, SITE_FILE), line: count, column: count });
const shortList = <Item>(item: s.Struct<Item>) =>
  s.coerce(s.array(item), s.array(), (all) => all.slice(0, LONGEST_LIST));

const siteFields = { kind: text as s.Struct<SiteKind, null>, subject: text, declaredAt: location };
const reason = s.optional(s.enums(["large-values", "getters"]));
const site = s.object({ ...siteFields, at: location, root: s.optional(text), reason });

const fault = s.object({
  path: text,
  pathPattern: text,
  expected: text,
  rule: s.optional(text),
  received: text,
  receivedKind: s.optional(text),
  member: s.optional(text),
  memberAt: s.optional(location),
  levelsWithin: s.optional(s.coerce(count, count, (levels) => Math.min(levels, LONGEST_LIST))),
});

const literal = s.optional(s.union([text, s.number(), s.boolean()]));
const sighting = s.object({
  site,
  fault: s.object({ ...fault.schema, detail: text, isHidden: flag, isAbsent: flag, literal }),
  headline: text,
  violation: count,
  follows: s.optional(count),
  outside: flag,
  promisedBy: s.optional(s.object({ ...location.schema, subject: text })),
  test: s.optional(text),
  stack: text,
});

// `scripts` are the URLs of those that may hold the source maps of evaluated code.
const tally = s.object({ id: count, sighting, scripts: s.array(text), count });
const violation = s.object({
  ...siteFields,
  message: text,
  faults: shortList(fault),
  stack: text,
  scripts: shortList(text),
});

/** What a page tells `typewarden check`. Its `mask` method gives the known fields, and throws for any other value. */
export const report = s.object({ page: text, ran: s.array(site), gaveUp: s.array(site), tallies: s.array(tally) });

/** What a page tells its development server. */
export const notice = s.object({ violation, thrown: flag, isRepeat: flag, inWorker: flag });
