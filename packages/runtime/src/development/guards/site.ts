import { present, type CarriedSite, type RunningSite } from "@typewarden/shape";
import { TOP, WHOLE, type Depth } from "../checker/budget.js";
import type { Check, Walk } from "../checker/check.js";
import { goesByKind, startShallowWalk } from "../checker/shallow.js";
import { load, type Module, type Table } from "../module.js";
import { observer } from "../observer.js";
import { hasKnownFaults, noteRun, runningSiteOf } from "../report/history.js";
import type { Response } from "../report/report.js";
import { overloadsOf, type Overload } from "./signatures.js";
import type { Thoroughness } from "./thorough.js";

export interface GuardTable extends Table {
  guards?: Guard[];
}

/** A site, with what its guard has learned. It keeps none of the program's values alive. */
export interface Guard extends Pace {
  module: Module;
  site: CarriedSite;
  /** What the hot paths ask of the site, where the engine finds it fast. */
  isOutside: boolean;
  checksEachObject: boolean;
  isRefined: boolean;
  isAdaptive: boolean;
  mayRest: boolean;
  className: string | undefined;
  check: Check;
  overloads: Overload[];
  /** The overloads that take arguments of certain kinds, where nothing but their kinds decides that in a shallow check. */
  matchesByKinds: Map<number, number> | undefined;
  shallowWalk: Walk;
  /** Where its check starts, and where a bounded one would. */
  depth: Depth;
  bounded: Depth;
  /** The site that checks the next call in place of these overloads. */
  nextCallAt: number | undefined;
  /** The bits of the kinds of value that have passed, and so may pass unseen while it rests. */
  kinds: number;
  /** Those of them for which a shallow check has nothing more to ask. */
  restingKinds: number;
  /** The kinds of object that it has refused again and again. */
  refusedKinds: number;
  /** The parts of bad values that it has looked at, and the calls since it last looked at those which had been reported. */
  workOnFaults: number;
  callsSinceFullLook: number;
  /** How the program was to respond to its latest refusal. */
  response: Response | undefined;
  /** The objects that it has checked whole at some cost. */
  passed: WeakSet<object> | undefined;
  /** Whether one of them took more than a bounded check may. */
  isCostly: boolean;
  /** Only a thorough site has this. */
  thoroughness: Thoroughness | undefined;
  gaveUpFor: Set<string> | undefined;
}

/** How hot a site is. */
export interface Pace {
  /** The calls that are left of its rest. */
  skips: number;
  /** The parts that it has lately looked at, or would have but for resting. */
  heat: number;
  /** When `heat` was last cooled. */
  cooledAt: number;
  /** The parts of its costlier checks of late. */
  cost: number;
  /** How many rests it has had. */
  rests: number;
}

export function guardAt(table: GuardTable, index: number): Guard {
  return table.guards?.[index] ?? ((table.guards ??= [])[index] = createGuard(load(table), index));
}

/** Code that is built under `typewarden check` calls this before any test of its own, so that no site runs unnoticed. */
export function reached(table: GuardTable, index: number): void {
  guardAt(table, index);
}

/** Tells `typewarden check`, once, that the site has not seen all of a value. */
export function giveUp(guard: Guard, reason: NonNullable<RunningSite["reason"]>): void {
  if (guard.gaveUpFor?.has(reason)) return;
  (guard.gaveUpFor ??= new Set()).add(reason);
  observer()?.gaveUp({ ...runningSiteOf(guard.module, guard.site), reason });
}

function createGuard(module: Module, index: number): Guard {
  const site = module.siteAt(index);
  const overloads = overloadsOf(site.overloads ?? [], module);
  const parameters = overloads.flatMap(({ head, rest }) => (rest ? [...head, rest] : head));
  const bounded = site.isLevel ? TOP.inner : TOP;
  const listener = observer();
  const mode = module.settings.mode ?? listener?.mode ?? "adaptive";
  const thorough = mode === "adaptive" && (listener ? !listener.mode : hasKnownFaults(module, site));
  noteRun(module, site);
  return {
    skips: 0,
    heat: 0,
    cooledAt: 0,
    cost: 0,
    rests: 0,
    module,
    site,
    isOutside: site.outside === true,
    checksEachObject: site.outside === true && mode !== "exhaustive",
    isRefined: site.refined === true,
    isAdaptive: mode === "adaptive",
    mayRest: mode === "adaptive" && !thorough && !site.refined,
    className: site.className,
    check: module.checkOf(present(site.shape)),
    overloads,
    matchesByKinds: site.overloads && parameters.every(goesByKind) ? new Map() : undefined,
    shallowWalk: startShallowWalk(module.reads),
    depth: site.whole ? WHOLE : bounded,
    bounded,
    nextCallAt: undefined,
    kinds: 0,
    restingKinds: 0,
    refusedKinds: 0,
    workOnFaults: 0,
    callsSinceFullLook: 0,
    response: undefined,
    passed: undefined,
    isCostly: false,
    thoroughness: thorough ? { work: 0 } : undefined,
    gaveUpFor: undefined,
  };
}
