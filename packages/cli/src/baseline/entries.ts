import type { BaselineEntry as Entry } from "@typewarden/babel";
import { groupBy, outlineOf } from "@typewarden/shape";
import { bySite, type Finding } from "../check/findings.js";
import { fieldsOf } from "../collect/protocol.js";
import { pathFrom } from "../files.js";
import { compareText } from "../text.js";

/** The keys of a baseline's entries. */
type Listed = ReadonlyMap<string, unknown>;

export interface Comparison {
  fresh: Finding[];
  known: Finding[];
  /** The entries that did not occur. */
  unseen: Entry[];
}

export function compare(findings: Finding[], entries: Entry[], folder: string): Comparison {
  const allowed = new Map(entries.map((entry) => [keyOf(entry), sitesOf(entry)]));
  const seen = new Map(entriesOf(findings, allowed, folder).map((entry) => [keyOf(entry), sitesOf(entry)]));
  const isKnown = (finding: Finding) =>
    entriesFor(finding, allowed, folder)
      .map(keyOf)
      .every((key) => seen.get(key)! <= (allowed.get(key) ?? 0));
  return {
    fresh: findings.filter((finding) => !isKnown(finding)),
    known: findings.filter(isKnown),
    unseen: entries.filter((entry) => !seen.has(keyOf(entry))),
  };
}

/** The entries after an update, sorted. `isSettled` says of an entry whether the run would have met it. */
export function updated(
  entries: Entry[],
  findings: Finding[],
  folder: string,
  isSettled: (entry: Entry) => boolean,
): Entry[] {
  const before = new Map(entries.map((entry) => [keyOf(entry), entry]));
  const after = new Map([...before].filter(([, entry]) => !isSettled(entry)));
  for (const entry of entriesOf(findings, before, folder)) {
    const old = before.get(keyOf(entry));
    const sites = Math.max(sitesOf(entry), old && !isSettled(old) ? sitesOf(old) : 1);
    after.set(keyOf(entry), { ...(old ?? entry), sites: sites > 1 ? sites : undefined });
  }
  return [...after.values()].sort((a, b) => compareText(keyOf(a), keyOf(b)));
}

export function entryOf({ site, fault }: Pick<Finding, "site" | "fault">, folder: string): Entry {
  const { subject, kind, pathPattern, expected, rule, receivedKind } = fault;
  return { file: pathFrom(folder, site.file), subject, kind, pathPattern, expected, rule, receivedKind };
}

/** Some file systems and editors take accented letters apart. */
export function keyOf(entry: Entry): string {
  return [entry.file, ...fieldsOf({ ...entry, expected: outlineOf(entry.expected) })].join("\0").normalize();
}

function entriesOf(findings: Finding[], listed: Listed, folder: string): Entry[] {
  const found = findings.flatMap((finding) =>
    entriesFor(finding, listed, folder).map((entry) => ({ entry, ...finding })),
  );
  return groupBy(found, ({ entry }) => [keyOf(entry)]).map((group) => ({
    ...group[0].entry,
    sites: bySite(group).length,
  }));
}

/** A guard names one of a value's faults, and an entry for any of them will do. */
function entriesFor(finding: Finding, listed: Listed, folder: string): Entry[] {
  const own = entryOf(finding, folder);
  const matches = finding.ways.map(({ others }) =>
    [own, ...others.map((fault) => entryOf({ site: finding.site, fault }, folder))].find((it) => listed.has(keyOf(it))),
  );
  return matches.every((entry) => entry !== undefined) ? matches : [own];
}

function sitesOf(entry: Entry): number {
  return entry.sites ?? 1;
}
