import { type Group, groupBy, type Location } from "@typewarden/shape";
import { fieldsOf, type Example, type Fault } from "../collect/protocol.js";
import { compareText } from "../text.js";
import { locateCaller } from "./caller.js";
import type { Tally } from "./collect.js";
import { locateSite } from "./locate.js";

/** One fault at one site, over all processes. Files are absolute. */
export interface Finding {
  fault: Fault;
  site: Location;
  count: number;
  example: Example;
  caller: Location | undefined;
  /** Each way in which it occurred, in each process. */
  ways: Way[];
}

export interface Way extends Pick<Tally, "others" | "trail"> {
  /** Its place in the run. Within a trail, that is the order in which the value met its sites. */
  order: number;
}

/** Adds up the tallies, and orders them by site. */
export function findingsOf(tallies: Tally[]): Finding[] {
  const located = tallies.map((tally, order) => ({ tally, order, site: locateSite(tally) }));
  const groups = groupBy(located, ({ tally, site }) => [site.file, site.line, site.column, ...fieldsOf(tally.fault)]);
  return groups
    .map((group) => {
      const [{ tally, site }] = group;
      const count = group.reduce((sum, each) => sum + each.tally.count, 0);
      const ways = group.map(({ tally: { others, trail }, order }) => ({ others, trail, order }));
      return { fault: tally.fault, site, count, example: tally.example, caller: locateCaller(tally, site), ways };
    })
    .sort(compareFindings);
}

export function bySite<Each extends Finding>(findings: Each[]): Group<Each>[] {
  return groupBy(findings, ({ site, fault }) => [site.file, site.line, site.column, fault.kind, fault.subject]);
}

function compareFindings(a: Finding, b: Finding): number {
  return (
    compareText(a.site.file, b.site.file) ||
    a.site.line - b.site.line ||
    a.site.column - b.site.column ||
    compareText(fieldsOf(a.fault).join("\0"), fieldsOf(b.fault).join("\0"))
  );
}
