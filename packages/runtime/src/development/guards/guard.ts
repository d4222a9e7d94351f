import { paidSoFar } from "../checker/budget.js";
import { faultAtAGlance, kindBitOf } from "../checker/glance.js";
import { search, startWalk } from "../checker/search.js";
import { faultsWanted, responseTo } from "../report/report.js";
import { isInstance, type StandIn } from "../../production/values/instance.js";
import { isObject } from "../../production/values/kind.js";
import { checking } from "./look.js";
import { confirmed, isRepeat, leaveToCallee, refuse } from "./refuse.js";
import { skip, worked } from "./rest.js";
import { guardAt, type Guard, type GuardTable } from "./site.js";

/** The parts from which an entry remembers an object: at once, as more than a bounded check takes, or while it is hot. */
const WORTH_REMEMBERING = { always: 1000, whenHot: 8 };

/** A hot entry remembers one object in this many. Those that recur are soon among them, and the others cost less. */
const REMEMBERED_WHEN_HOT = 5;

/**
 * Called by the guard `frame` for a value that its inline test has not passed. Returns if the program goes on. It is one
 * function, too long for the engine to inline: a copy in each caller crowds out the program's own small functions, and
 * makes optimising them take twice as long.
 */
export function guard(table: GuardTable, index: number, value: unknown, frame: StandIn): void {
  const guard = guardAt(table, index);
  if (guard.skips > 0 && (guard.restingKinds & kindBitOf(value)) !== 0 && skip(guard)) return;
  const { module, check } = guard;
  if (!isObject(value) && !guard.isRefined) {
    const fault = faultAtAGlance(check, value, guard.glance);
    if (!fault || (!guard.site.beyondBound && isRepeat(guard, fault))) return;
  }
  const wasPassed = guard.passed !== undefined && guard.passed.has(value as object);
  if (guard.skips > 0 && (wasPassed || isFamiliar(guard, value)) && skip(guard)) return;

  const depth = wasPassed ? guard.bounded : guard.depth;
  // A repeat is known by all the faults that its report gathered.
  const walk = startWalk(module.manner, guard.faults ? faultsWanted(module.settings) : 1);
  walk.skipsSeen = guard.isEntry && (guard.skips > 0 ? skip(guard) : guard.isCostly && depth.isWhole);
  const suspect = checking(search, check, value, walk, depth);
  if (!suspect) {
    // From now on the guard's own `instanceof` finds the class.
    if (guard.className !== undefined && !frame.hasClass) isInstance(value, guard.className, frame);
  } else if (guard.site.beyondBound && (!depth.isWhole || failsWithinBound(guard, value))) {
    leaveToCallee(guard, suspect);
  } else if (isRepeat(guard, suspect)) {
    if (!suspect.parts && isObject(value)) noteRefusal(guard, value);
  } else {
    const fault = confirmed(module, search, check, value, depth);
    if (fault && !refuse(guard, suspect, fault, frame)) return;
  }
  if ((guard.mayRest || guard.isEntry) && isObject(value) && (!suspect || suspect.parts))
    remember(guard, value, walk.work);
}

/** Called for a value that a generated check has passed, so that its site may rest. */
export function passed(table: GuardTable, index: number, value: unknown): unknown {
  worked(guardAt(table, index), paidSoFar());
  return value;
}

/** Whether a value is of a kind that has passed here and that its type still takes, or one whose refusal is old news. */
function isFamiliar({ kinds, refusedKinds, response, check, glance, module }: Guard, value: unknown): boolean {
  const kind = kindBitOf(value);
  if ((refusedKinds & kind) !== 0 && response === responseTo(module.settings)) return true;
  return (kinds & kind) !== 0 && !faultAtAGlance(check, value, glance);
}

/** A site that keeps refusing objects of one kind, in a program that goes on, may rest from that too. */
function noteRefusal(guard: Guard, value: object): void {
  const response = responseTo(guard.module.settings);
  if (guard.isEntry || (response !== "warn" && response !== "ignore")) return;
  guard.response = response;
  guard.refusedKinds |= kindBitOf(value);
  worked(guard, 0);
}

function failsWithinBound({ module, check, bounded }: Guard, value: unknown): boolean {
  return checking(search, check, value, startWalk(module.manner), bounded) !== undefined;
}

function remember(guard: Guard, value: object, work: number): void {
  worked(guard, work);
  if (!guard.isEntry) {
    guard.kinds |= kindBitOf(value);
    guard.restingKinds = guard.kinds & guard.check.glancing;
    return;
  }
  const isCostly = work > WORTH_REMEMBERING.always;
  guard.isCostly ||= isCostly;
  const isDue = guard.skips % REMEMBERED_WHEN_HOT === 1 && work > WORTH_REMEMBERING.whenHot;
  if (isCostly || isDue) (guard.passed ??= new WeakSet()).add(value);
}
