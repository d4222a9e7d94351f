import type { Finding } from "../check/findings.js";
import { fieldsOf, type Fault } from "../collect/protocol.js";
import { pathFrom } from "../files.js";
import { groupBy } from "../group.js";
import { compareText } from "../text.js";

/** A known violation. Members that people add, such as a note, are carried along. */
export interface Entry extends Fault {
  /** From the baseline's folder. */
  file: string;
  /** How many sites have this fault, when more than one: without lines, two like casts in a function look the same. */
  sites?: number | undefined;
}

export interface Comparison {
  fresh: Finding[];
  known: Finding[];
  /** The entries that did not occur. */
  unseen: Entry[];
}

export function compare(findings: Finding[], entries: Entry[], folder: string): Comparison {
  const allowed = new Map(entries.map((entry) => [keyOf(entry), sitesOf(entry)]));
  const seen = new Map(entriesOf(findings, folder).map((entry) => [keyOf(entry), sitesOf(entry)]));
  const isKnown = (finding: Finding) => {
    const key = keyOf(entryOf(finding, folder));
    return (seen.get(key) ?? 0) <= (allowed.get(key) ?? 0);
  };
  return {
    fresh: findings.filter((finding) => !isKnown(finding)),
    known: findings.filter(isKnown),
    unseen: entries.filter((entry) => !seen.has(keyOf(entry))),
  };
}

/** The entries after an update, sorted. Only a `complete` run shows that something is gone. */
export function updated(entries: Entry[], findings: Finding[], folder: string, complete: boolean): Entry[] {
  const before = new Map(entries.map((entry) => [keyOf(entry), entry]));
  const after = complete ? new Map<string, Entry>() : new Map(before);
  for (const entry of entriesOf(findings, folder)) {
    const old = before.get(keyOf(entry));
    const sites = Math.max(sitesOf(entry), old && !complete ? sitesOf(old) : 1);
    after.set(keyOf(entry), { ...(old ?? entry), sites: sites > 1 ? sites : undefined });
  }
  return [...after.values()].sort((a, b) => compareText(keyOf(a), keyOf(b)));
}

export function entryOf({ site, fault }: Finding, folder: string): Entry {
  const { subject, kind, pathPattern, expected, rule, receivedKind } = fault;
  return { file: pathFrom(folder, site.file), subject, kind, pathPattern, expected, rule, receivedKind };
}

/** Some file systems and editors take accented letters apart. */
export function keyOf(entry: Entry): string {
  return [entry.file, ...fieldsOf(entry)].join("\0").normalize();
}

function entriesOf(findings: Finding[], folder: string): Entry[] {
  const entries = findings.map((finding) => entryOf(finding, folder));
  return groupBy(entries, (entry) => [keyOf(entry)]).map((group) => ({ ...group[0], sites: group.length }));
}

function sitesOf(entry: Entry): number {
  return entry.sites ?? 1;
}
