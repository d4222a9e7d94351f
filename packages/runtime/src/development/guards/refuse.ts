/** What a guard does about a fault. */
import type { CarriedSite } from "@typewarden/shape";
import type { Depth } from "../checker/budget.js";
import type { Manner } from "../checker/check.js";
import type { Fault } from "../checker/fault.js";
import { startWalk } from "../checker/search.js";
import type { Module } from "../module.js";
import { observer } from "../observer.js";
import { faultNumberOf } from "../report/fault-number.js";
import { faultsWanted, reportFault, responseTo } from "../report/report.js";
import { kindOf } from "../../production/values/kind.js";
import { checking, type Look } from "./look.js";
import { endRests, wake } from "./rest.js";
import type { Guard, KnownFaults } from "./site.js";

/** The ways of a recursive type are endless, so a longer one than this is not remembered. */
const REMEMBERED_STEPS = 24;

/**
 * A fault that is found passively is confirmed by ordinary reads, since a proxy may make its members up. The second search
 * also gathers the further faults that a baseline may know.
 */
export function confirmed<Expected, Value, Result>(
  { settings, manner }: Module,
  look: Look<Expected, Value, Result>,
  expected: Expected,
  value: Value,
  depth: Depth,
): Result | undefined {
  const confirming: Manner = manner.reads === "plain" ? manner : { ...manner, reads: "confirming" };
  return checking(look, expected, value, startWalk(confirming, faultsWanted(settings)), depth);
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

/**
 * Reports a fault that is no repeat, and returns whether the site had seen its like. `suspect` is the fault as it was first
 * found, and `site` has the words for its root, where those are not the guard's own.
 */
export function refuse(
  guard: Guard,
  suspect: Fault,
  fault: Fault,
  frame: object,
  site: CarriedSite = guard.site,
): boolean {
  // The first search at a site stops at one fault, where later ones gather as many as the report does.
  const gathered = guard.faults ? suspect : fault;
  const known = follow((guard.faults ??= emptyTree()), gathered, created);
  const wasKnown = known?.outcome !== undefined;
  // A site whose violation is thrown must throw every time.
  if (!wasKnown || responseTo(guard.module.settings) === "throw") wake(guard);
  const outcome = reportFault({ settings: guard.module.settings, site }, fault, frame);
  if (known) known.outcome = outcome;
  return wasKnown;
}

/** The function that is being called will report the fault, so its guard must be awake, unless it would only count it. */
export function leaveToCallee(guard: Guard, fault: Fault): void {
  const known = follow((guard.faults ??= emptyTree()), fault, created);
  const response = responseTo(guard.module.settings);
  if (!known?.isLeftToCallee || (response !== "warn" && response !== "ignore")) endRests();
  // What comes this way is known to be bad and has been reported, so it may pass as at any other site.
  else if (!guard.depth.isWhole) guard.isEntry = false;
  if (known) known.isLeftToCallee = true;
}

type Next = (tree: KnownFaults, step: unknown) => KnownFaults | undefined;

const emptyTree = (): KnownFaults => ({ next: new Map(), outcome: undefined, isLeftToCallee: false });
const existing: Next = ({ next }, step) => next.get(step);
const created: Next = ({ next }, step) => next.get(step) ?? next.set(step, emptyTree()).get(step);

/** All the faults that were gathered count, as a baseline may know a value by any of them. Of like entries the first does. */
function follow(from: KnownFaults, fault: Fault, next: Next, steps = 0): KnownFaults | undefined {
  const { parts, rule, value } = fault;
  if (steps > REMEMBERED_STEPS) return undefined;
  let tree: KnownFaults | undefined = from;
  if (!parts) return (tree = next(from, kindOf(value))) && rule !== undefined ? next(tree, rule) : tree;
  for (let i = 0; tree && i < parts.length; i++) {
    const { slot, fault: inner } = parts[i]!;
    if (slot !== parts[i - 1]?.slot) tree = (tree = next(tree, slot)) && follow(tree, inner, next, steps + 1);
  }
  return tree;
}
