/** Which faults each site has met. What is kept for a site is bounded by its type. */
import {
  createMatcher,
  foldedPattern,
  outlineOf,
  remembered,
  siteKeyText,
  type CarriedSite,
  type FaultKey,
  type KnownFault,
  type Matcher,
  type RunningSite,
} from "@typewarden/shape";
import type { Module } from "../module.js";
import { observer, type Tally } from "../observer.js";

/** On how many paths one member may be wrong at a site before the further ones count as one. */
const PATHS_TOLD_APART = 100;

/** One fault at one site, however many values had it. */
export interface SiteFault {
  module: Module;
  site: CarriedSite;
  key: FaultKey;
  /** What was expected and what came, which is the same at each site that the value reaches. */
  mismatch: string;
  /** Whether the baseline has it. Absent until a value has been first seen here. */
  isKnown?: boolean;
  /** How it has been put on the console. */
  shownAs?: "warning" | "error";
  /** What `typewarden check` has been told of it, by the way in which it occurred. */
  tallies?: Map<unknown, Tally>;
}

export interface SiteHistory {
  module: Module;
  site: CarriedSite;
  faults: Map<string, SiteFault>;
  /** How many paths have been told apart, for each folded one. */
  paths: Map<string, number>;
  hasRun?: true;
}

const histories = /* @__PURE__ */ new WeakMap<Module, Map<string, SiteHistory>>();

const bySite = /* @__PURE__ */ new WeakMap<CarriedSite, SiteHistory>();

const matchers = /* @__PURE__ */ new WeakMap<Module, Matcher<KnownFault>>();

/** An invariant describes its site anew for each call, so equal descriptions share one history. */
export function historyOf(module: Module, site: CarriedSite): SiteHistory {
  return remembered(bySite, site, () => {
    const sites = remembered(histories, module, () => new Map<string, SiteHistory>());
    const identity = `${site.file}:${site.line}:${site.column} ${site.at?.line}:${site.at?.column} ${site.kind} ${site.subject}`;
    return remembered(sites, identity, () => ({ module, site, faults: new Map(), paths: new Map() }));
  });
}

/** Tells `typewarden check`, once, that a site has run. */
export function noteRun(module: Module, site: CarriedSite): void {
  const listener = observer();
  if (!listener) return;
  const history = historyOf(module, site);
  if (!history.hasRun) listener.ran(runningSiteOf(module, site));
  history.hasRun = true;
}

export function siteFaultOf(history: SiteHistory, key: FaultKey): SiteFault {
  const { module, site, faults, paths } = history;
  const identity = identityOf(key);
  const met = faults.get(identity);
  if (met) return met;
  const folded = { ...key, pathPattern: foldedPattern(key.pathPattern) };
  if (folded.pathPattern !== key.pathPattern) {
    const count = paths.get(identityOf(folded)) ?? 0;
    if (count === PATHS_TOLD_APART) return siteFaultOf(history, folded);
    paths.set(identityOf(folded), count + 1);
  }
  const fault = { module, site, key, mismatch: `${outlineOf(key.expected)} ${key.rule} ${key.receivedKind}` };
  faults.set(identity, fault);
  return fault;
}

export function identityOf({ pathPattern, expected, rule, receivedKind }: FaultKey): string {
  return `${pathPattern}\0${expected}\0${rule}\0${receivedKind}`;
}

export function isKnown(fault: SiteFault): boolean {
  const { module, site, key } = fault;
  const file = site.file ?? module.settings.file;
  const match = remembered(matchers, module, () => createMatcher(module.settings.baseline ?? []));
  return (fault.isKnown ??= match({ ...site, file }, key) !== undefined);
}

/** Whether the baseline that was built in has any fault of this site, or of one like it. */
export function hasKnownFaults({ settings }: Module, site: CarriedSite): boolean {
  const isOfSite = (known: KnownFault) =>
    siteKeyText(known) === siteKeyText({ ...site, file: site.file ?? settings.file });
  return settings.baseline?.some(isOfSite) ?? false;
}

export function runningSiteOf({ settings }: Module, site: CarriedSite): RunningSite {
  const { kind, subject, line, column, file = settings.file, at = { line, column } } = site;
  return { kind, subject, declaredAt: { file, line, column }, at: { file: settings.file, ...at }, root: settings.root };
}
