/** What the journals of a run say, added up over its processes. All files are absolute from here on. */
import { isAbsolute, resolve } from "node:path";
import { framesOf } from "@typewarden/bundlers";
import {
  groupBy,
  type DescribedFault,
  type Group,
  type Location,
  type RunningSite,
  type Sighting,
} from "@typewarden/shape";
import type { Event } from "../collect/protocol.js";
import { compareText } from "../text.js";
import { locateCaller } from "./caller.js";
import { rootOf } from "./locate.js";

export interface Line {
  count: number;
  event: Event;
}

export interface Observations {
  /** Whether any guard looked at a value, as far as can be told. */
  guardsRan: boolean;
  /** How many modules were given guards during the run, as far as the plugin saw them. */
  compiled: number;
  ran: RunningSite[];
  /** The sites that left a part of a value unchecked. */
  gaveUp: RunningSite[];
  /** In the order in which they occurred. */
  findings: Finding[];
  /** The faults that sites met in values which had been seen before, elsewhere. */
  repeats: Sighting[];
}

/** One fault at the site where its values were first seen. Its site, fault and headline are those of the first sighting. */
export interface Finding extends Pick<Sighting, "site" | "fault" | "headline" | "promisedBy"> {
  count: number;
  /** Shared by the faults that one value showed together. */
  violation: string;
  caller: Location | undefined;
  tests: string[];
  /** The places that its values went on to. */
  laterSites: Set<string>;
  /** Each way in which it occurred in outside data. */
  inOutsideData: DescribedFault[];
}

interface Tally {
  sighting: Sighting;
  count: number;
  journal: number;
  laterSites: string[];
}

export function observationsIn(journals: Line[][]): Observations {
  const sites = { ran: [] as RunningSite[], gaveUp: [] as RunningSite[] };
  const tallies: Tally[] = [];
  const repeats: Sighting[] = [];
  const compiled = new Set<string>();
  let hasPrebuiltCode = false;
  for (const [journal, lines] of journals.entries()) {
    const start = lines[0]?.event;
    if (start?.type !== "start") continue;
    // Code that was built before the check does not report which sites run, so its having loaded must count as a run.
    const has = (type: Event["type"]) => lines.some(({ event }) => event.type === type);
    hasPrebuiltCode ||= has("loaded") && !has("expectSites");
    const byLine = new Map<number, Tally>();
    for (const [line, { event, count }] of lines.entries()) {
      if (event.type === "compiled") compiled.add(event.file);
      if ("site" in event) sites[event.type].push(absolute(event.site, rootOf(event.site, "", start.cwd)));
      if (event.type !== "found") continue;
      const sighting = absoluteSighting(event.sighting, start.cwd);
      const first = sighting.follows === undefined ? undefined : byLine.get(sighting.follows);
      const tally = first ?? { sighting, count, journal, laterSites: [] };
      byLine.set(line, tally);
      first?.laterSites.push(placeKeyOf(sighting.site));
      if (first) repeats.push(sighting);
      else tallies.push(tally);
    }
  }
  const findings = groupBy(tallies, ({ sighting }) => [placeKeyOf(sighting.site), ...fieldsOf(sighting.fault)]).map(
    findingOf,
  );
  return {
    ...sites,
    compiled: compiled.size,
    guardsRan: hasPrebuiltCode || sites.ran.length + findings.length > 0,
    findings,
    repeats,
  };
}

function findingOf(tallies: Group<Tally>): Finding {
  const [{ sighting, journal }] = tallies;
  const { site, fault, headline, promisedBy, stack } = sighting;
  const frames = framesOf(stack).filter(({ file }) => isAbsolute(file));
  return {
    site,
    fault,
    headline,
    promisedBy,
    count: tallies.reduce((sum, { count }) => sum + count, 0),
    violation: `${journal} ${sighting.violation} ${placeKeyOf(site)}`,
    caller: locateCaller(site, frames),
    tests: [...new Set(tallies.flatMap((tally) => tally.sighting.test ?? []))],
    laterSites: new Set(tallies.flatMap(({ laterSites }) => laterSites)),
    inOutsideData: tallies.flatMap((tally) => (tally.sighting.outside ? tally.sighting.fault : [])),
  };
}

function absoluteSighting(sighting: Sighting, cwd: string): Sighting {
  const { site, fault, promisedBy, stack } = sighting;
  const root = rootOf(site, stack, cwd);
  return {
    ...sighting,
    site: absolute(site, root),
    fault: { ...fault, memberAt: fault.memberAt && within(root, fault.memberAt) },
    promisedBy: promisedBy && within(root, promisedBy),
  };
}

function absolute(site: RunningSite, root: string): RunningSite {
  return { ...site, declaredAt: within(root, site.declaredAt), at: within(root, site.at) };
}

function within<Place extends Location>(root: string, place: Place): Place {
  return { ...place, file: resolve(root, place.file) };
}

/** Equal for sites that reports name alike. */
export function placeKeyOf({
  declaredAt,
  kind,
  subject,
}: Pick<RunningSite, "declaredAt" | "kind" | "subject">): string {
  return [declaredAt.file, declaredAt.line, declaredAt.column, kind, subject].join("\0");
}

function fieldsOf({ pathPattern, expected, rule = "", receivedKind = "", member = "" }: DescribedFault): string[] {
  return [pathPattern, expected, rule, receivedKind, member];
}

export function compareLocations(a: Location, b: Location): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}
