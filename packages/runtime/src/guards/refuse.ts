/** What a guard does about a fault. */
import type { CarriedSite } from "@typewarden/shape";
import type { Manner, Walk } from "../checker/check.js";
import type { Fault } from "../checker/fault.js";
import { startWalk } from "../checker/search.js";
import type { Module } from "../module.js";
import { observer } from "../observer.js";
import { faultNumberOf } from "../report/fault-number.js";
import { faultsWanted, reportFault, responseTo } from "../report/report.js";
import { kindOf } from "../values/kind.js";
import { checking } from "./look.js";
import { wake } from "./rest.js";
import type { Guard, KnownFaults } from "./site.js";

/** The ways of a recursive type are endless, so a longer one than this is not remembered. */
const REMEMBERED_STEPS = 24;

/**
 * A fault that is found passively is confirmed by ordinary reads, since a proxy may make its members up. The second search
 * also gathers the further faults that a baseline may know.
 */
export function confirmed<Result>({ settings, manner }: Module, find: (walk: Walk) => Result): Result | undefined {
  const confirming: Manner = manner.reads === "plain" ? manner : { ...manner, reads: "confirming" };
  return checking(() => find(startWalk(confirming, faultsWanted(settings))));
}

/**
 * A program that goes on may break one type in the same way millions of times. A fault that is reached by the same way as
 * an earlier one is only counted. Returns whether this was such a repeat.
 */
export function isRepeat({ faults, module }: Guard, fault: Fault): boolean {
  const outcome = faults && follow(faults, fault, existing)?.outcome;
  if (!outcome) return false;
  const { response, violation, isKnown } = outcome;
  if (!isKnown && (typeof response === "function" || response !== responseTo(module.settings))) return false;
  const listener = observer();
  if (listener && !violation) return false;
  // Later sites must know this object too.
  if (fault.parts && violation) violation.fault = faultNumberOf(fault);
  listener?.report(violation!);
  return true;
}

/** Reports a fault that is no repeat. `site` has the words for its root, where those are not the guard's own. */
export function refuse(guard: Guard, fault: Fault, frame: object, site: CarriedSite = guard.site): void {
  const known = follow((guard.faults ??= emptyTree()), fault, created);
  if (!known?.outcome || responseTo(guard.module.settings) === "throw") wake(guard);
  const outcome = reportFault({ settings: guard.module.settings, site }, fault, frame);
  if (known) known.outcome = outcome;
}

type Next = (tree: KnownFaults, step: unknown) => KnownFaults | undefined;

const emptyTree = (): KnownFaults => ({ next: new Map(), outcome: undefined });
const existing: Next = ({ next }, step) => next.get(step);
const created: Next = ({ next }, step) => next.get(step) ?? next.set(step, emptyTree()).get(step);

function follow(root: KnownFaults, fault: Fault, next: Next): KnownFaults | undefined {
  let tree: KnownFaults | undefined = root;
  let inner = fault;
  for (let steps = 0; tree && inner.parts; inner = inner.parts[0]!.fault)
    tree = steps++ < REMEMBERED_STEPS ? next(tree, inner.parts[0]!.slot) : undefined;
  if (tree && inner.rule !== undefined) tree = next(tree, `rule ${inner.rule}`);
  return tree && next(tree, kindOf(inner.value));
}
