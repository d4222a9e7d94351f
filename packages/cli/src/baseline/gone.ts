/** Nothing is forgotten on a guess: a known fault is gone only if its site ran without it, or exists no more. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { groupBy, siteKeyText, type KnownFault, type RunningSite } from "@typewarden/shape";
import type { Observations } from "../observe/observations.js";
import { hasGuard } from "../explain/survey.js";
import { membershipIn, sitesIn, type SourceSite, type SourceSites } from "../observe/sites.js";

/** The options that a plugin is given are not known here, so sites are looked for with those that give the most. */
const everySite = { inferred: true, assertions: "all" } as const;

/**
 * The items whose sites all ran, each with its type resolved and checked in full. A baseline has no positions, so the source
 * must say which sites an item may mean.
 */
export function whoseSitesRan(items: KnownFault[], { ran, gaveUp }: Observations, folder: string): KnownFault[] {
  const ranFor = sitesByItem(ran, folder);
  const candidates = items.filter((item) => ranFor(item).length > 0);
  if (candidates.length === 0) return [];
  const modules = new Set(candidates.flatMap(ranFor).map(({ at }) => at.file));
  const { sites, errors } = sitesIn([...modules]);
  const [existingFor, hasRun, hasGivenUp] = [sitesByItem(sites, folder), membershipIn(ran), membershipIn(gaveUp)];
  const isSettled = (site: SourceSite) => !isUnresolved(site) && !hasGivenUp(site) && (hasRun(site) || !hasGuard(site));
  return errors.length > 0 ? [] : candidates.filter((item) => existingFor(item).filter(mayHave(item)).every(isSettled));
}

/** The items that no site of the project can mean. A site may lie in another file than its type, so all are read if need be. */
export function whoseSitesAreGone(items: KnownFault[], folder: string, project: string): KnownFault[] {
  const fileOf = (item: KnownFault) => resolve(folder, item.file);
  const absentFrom = (candidates: KnownFault[], { sites, doubtful }: SourceSites) => {
    const existingFor = sitesByItem(sites, folder);
    const remains = (site: SourceSite) => isUnresolved(site) || site.status !== "unchecked";
    return candidates.filter(
      (item) => !doubtful.has(fileOf(item)) && !existingFor(item).filter(mayHave(item)).some(remains),
    );
  };
  const inFiles = items.filter((item) => existsSync(fileOf(item)));
  const notInOwnFile =
    inFiles.length > 0 ? absentFrom(inFiles, sitesIn([...new Set(inFiles.map(fileOf))], everySite)) : [];
  const nowhere = notInOwnFile.length > 0 ? absentFrom(notInOwnFile, sitesIn([project], everySite)) : [];
  // A missing file takes its sites with it, unless it belongs to a package, which may only not be installed.
  return items.filter((item) =>
    inFiles.includes(item) ? nowhere.includes(item) : !item.file.includes("node_modules/"),
  );
}

/** Returns a lookup of the sites that an item may mean: those of its file, subject and kind. */
function sitesByItem<Site extends RunningSite>(sites: Site[], folder: string): (item: KnownFault) => Site[] {
  const keyOf = (site: Site) => siteKeyText({ ...site, file: site.declaredAt.file });
  const byKey = new Map(groupBy(sites, (site) => [keyOf(site)]).map((group) => [keyOf(group[0]), group]));
  return (item) => byKey.get(siteKeyText({ ...item, file: resolve(folder, item.file) })) ?? [];
}

/** Whether an item's path can start at a site. The arguments of overloads have their names only in a violation. */
function mayHave({ pathPattern }: KnownFault): (site: SourceSite) => boolean {
  const rootOf = (path: string) => path.split(/[.[]/)[0]?.normalize();
  return ({ path }) => path === "arguments" || rootOf(path) === rootOf(pathPattern);
}

function isUnresolved({ gaps }: SourceSite): boolean {
  return gaps.some(({ cause }) => cause === "unresolved");
}
