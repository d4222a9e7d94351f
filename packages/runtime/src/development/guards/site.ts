import { present, type RunningSite } from "@typewarden/shape";
import { TOP, WHOLE } from "../checker/budget.js";
import { goesByKind, startShallowWalk } from "../checker/shallow.js";
import { load, type Module, type Table } from "../module.js";
import { observer } from "../observer.js";
import { hasKnownFaults, noteRun, runningSiteOf } from "../report/history.js";
import type { Response } from "../report/report.js";
import { overloadsOf } from "./signatures.js";

export interface GuardTable extends Table {
  guards?: Guard[];
}

/** A site, with what its guard has learned. It keeps none of the program's values alive. */
export type Guard = ReturnType<typeof createGuard>;

export function guardAt(table: GuardTable, index: number): Guard {
  return table.guards?.[index] ?? ((table.guards ??= [])[index] = createGuard(load(table), index));
}

/** Tells `typewarden check`, once, that the site has not seen all of a value. */
export function giveUp(guard: Guard, reason: NonNullable<RunningSite["reason"]>): void {
  if (guard.gaveUpFor?.has(reason)) return;
  (guard.gaveUpFor ??= new Set()).add(reason);
  observer()?.gaveUp({ ...runningSiteOf(guard.module, guard.site), reason });
}

function createGuard(module: Module, index: number) {
  const site = module.siteAt(index);
  const overloads = overloadsOf(site.overloads ?? [], module);
  const parameters = overloads.flatMap(({ head, rest }) => (rest ? [...head, rest] : head));
  const bounded = site.isLevel ? TOP.inner : TOP;
  const listener = observer();
  const mode = module.settings.mode ?? listener?.mode ?? "adaptive";
  const isThorough = mode === "adaptive" && (listener ? !listener.mode : hasKnownFaults(module, site));
  noteRun(module, site);
  return {
    /** The calls that are left of its rest. */
    skips: 0,
    /** The parts that it has lately looked at, or would have but for resting. */
    heat: 0,
    /** When `heat` was last cooled. */
    cooledAt: 0,
    /** The parts of its costlier checks of late. */
    cost: 0,
    /** How many rests it has had. */
    rests: 0,
    module,
    site,
    // What the hot paths ask of the site, where the engine finds it fast.
    isOutside: site.outside === true,
    checksEachObject: site.outside === true && mode !== "exhaustive",
    isRefined: site.refined === true,
    isAdaptive: mode === "adaptive",
    isThorough,
    mayRest: mode === "adaptive" && !isThorough && !site.refined,
    className: site.className,
    check: module.checkOf(present(site.shape)),
    overloads,
    /** The overloads that take arguments of certain kinds, where nothing but their kinds decides that in a shallow check. */
    matchesByKinds: site.overloads && parameters.every(goesByKind) ? new Map<number, number>() : undefined,
    shallowWalk: startShallowWalk(module.reads),
    /** Where its check starts, and where a bounded one would. */
    depth: site.whole ? WHOLE : bounded,
    bounded,
    /** The site that checks the next call in place of these overloads. */
    nextCallAt: undefined as number | undefined,
    /** The bits of the kinds of value that have passed, and so may pass unseen while it rests. */
    kinds: 0,
    /** Those of them for which a shallow check has nothing more to ask. */
    restingKinds: 0,
    /** The kinds of object that it has refused again and again. */
    refusedKinds: 0,
    /** The parts of bad values that it has looked at, and the calls since it last looked at those which had been reported. */
    workOnFaults: 0,
    callsSinceFullLook: 0,
    /** How the program was to respond to its latest refusal. */
    response: undefined as Response | undefined,
    /** The objects that it has checked whole at some cost. */
    passed: undefined as WeakSet<object> | undefined,
    /** Whether one of them took more than a bounded check may. */
    isCostly: false,
    /** What it has looked at beyond the bound: how many parts, and in which values. */
    workBeyondBound: 0,
    seenBeyondBound: undefined as WeakSet<object> | undefined,
    gaveUpFor: undefined as Set<string> | undefined,
  };
}
