/** Holding a run against the items of a baseline. Their files start at `folder`. */
import { createMatcher, faultKeyText, foldedPattern, groupBy, type KnownFault, type Sighting } from "@typewarden/shape";
import { pathFrom } from "../files.js";
import { placeKeyOf, type Finding, type Observations } from "../observe/observations.js";
import { compareText } from "../text.js";

export interface Comparison {
  fresh: Finding[];
  known: Finding[];
  /** The items whose faults their sites did not meet. */
  unmet: KnownFault[];
}

type Met = Pick<Sighting, "site" | "fault">;

export function compare({ findings, repeats }: Observations, items: KnownFault[], folder: string): Comparison {
  const match = createMatcher(items);
  const known = new Set(findings.filter((finding) => match(siteOf(finding, folder), finding.fault)));
  // A site that has met its fault has not run without it, even if the value had been seen before.
  const met = new Set([...findings, ...repeats].flatMap((each) => formsOf(itemOf(each, folder)).map(keyOf)));
  return {
    fresh: findings.filter((finding) => !known.has(finding)),
    known: [...known],
    unmet: items.filter((item) => !met.has(keyOf(item))),
  };
}

/**
 * The items, with new ones for the findings that they lack, sorted. An item's count of sites is lowered only where
 * `ranWhole` says that all the sites which it may mean have run.
 */
export function withFindings(
  items: KnownFault[],
  findings: Finding[],
  folder: string,
  ranWhole: (item: KnownFault) => boolean,
): KnownFault[] {
  const listed = new Set(items.map(keyOf));
  const found = new Set(findings.map((finding) => keyOf(itemOf(finding, folder))));
  const needs = findings.map((finding) => {
    const [own, folded] = formsOf(itemOf(finding, folder));
    const isFolded = !listed.has(keyOf(own)) && (listed.has(keyOf(folded)) || found.has(keyOf(folded)));
    return { item: isFolded ? folded : own, place: placeKeyOf(finding.site) };
  });
  const needed = new Map(
    groupBy(needs, ({ item }) => [keyOf(item)]).map((group) => {
      const sites = new Set(group.map(({ place }) => place)).size;
      return [keyOf(group[0].item), withSites(group[0].item, sites)];
    }),
  );
  const kept = items.map((item) => {
    const [before, now] = [item, needed.get(keyOf(item)) ?? item].map(({ sites = 1 }) => sites) as [number, number];
    return now > before || (now < before && ranWhole(item)) ? withSites(item, now) : item;
  });
  const added = [...needed.values()].filter((item) => !listed.has(keyOf(item)));
  return [...kept, ...added].sort((a, b) => compareText(keyOf(a), keyOf(b)));
}

function withSites(item: KnownFault, sites: number): KnownFault {
  return { ...item, sites: sites > 1 ? sites : undefined };
}

function siteOf({ site: { declaredAt, subject, kind } }: Met, folder: string) {
  return { ...declaredAt, file: pathFrom(folder, declaredAt.file), subject, kind };
}

export function itemOf(met: Met, folder: string): KnownFault {
  const { file, subject, kind } = siteOf(met, folder);
  const { pathPattern, expected, rule, receivedKind } = met.fault;
  return { file, subject, kind, pathPattern, expected, rule, receivedKind };
}

function formsOf(item: KnownFault): [own: KnownFault, folded: KnownFault] {
  return [item, { ...item, pathPattern: foldedPattern(item.pathPattern) }];
}

export function keyOf(item: KnownFault): string {
  return faultKeyText(item, item);
}
