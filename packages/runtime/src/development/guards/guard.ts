/** What happens at a site, in order: it rests or it checks, it reports what is wrong, and it learns from the value. */
import { isInstance, type StandIn } from "../../production/values/instance.js";
import { isObject } from "../../production/values/kind.js";
import { paidSoFar } from "../checker/budget.js";
import { search, startWalk } from "../checker/search.js";
import { kindBitOf, passesShallowly } from "../checker/shallow.js";
import { responseTo } from "../report/report.js";
import { allFaultsOf, hasHadEnough, leftToCallee, refuse } from "./refuse.js";
import { skip, worked } from "./rest.js";
import { giveUp, guardAt, type Guard, type GuardTable } from "./site.js";
import { faultsBeyondBound } from "./thorough.js";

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
  const { module, check } = guard;

  // Rest. A site that rests lets a value by if it has met its like.
  if (guard.skips > 0 && (guard.restingKinds & kindBitOf(value)) !== 0 && skip(guard)) return;
  if (!isObject(value) && !guard.isRefined && passesShallowly(check, value, guard.shallowWalk)) return;
  const wasPassed = guard.passed !== undefined && guard.passed.has(value as object);
  if (guard.skips > 0 && (wasPassed || isFamiliar(guard, value)) && skip(guard)) return;

  // Check, as far as the first fault.
  const depth = wasPassed ? guard.bounded : guard.depth;
  const walk = startWalk(module.reads, guard.isOutside);
  walk.skipsSeen = guard.checksEachObject && (guard.skips > 0 ? skip(guard) : guard.isCostly && depth.isWhole);
  walk.skipsReported = guard.workOnFaults > 0 && hasHadEnough(guard);
  const suspect = search(check, value, walk, depth);

  // Report all the faults. A site that has found something new does not count the check towards a rest.
  if (suspect && guard.site.beyondBound && leftToCallee(guard, value)) return;
  let fault = suspect && allFaultsOf(guard, value, walk, depth);
  if (guard.isThorough) fault = faultsBeyondBound(guard, value, walk, fault !== undefined) ?? fault;
  if (walk.hasUnread && guard.isOutside) giveUp(guard, "getters");
  if (fault && refuse(guard, fault, walk, frame)) return;

  // Learn. From now on the guard's own `instanceof` finds the class.
  if (!fault && guard.className !== undefined && !frame.hasClass) isInstance(value, guard.className, frame);
  if (fault && !fault.parts) noteRefusal(guard, value);
  else if (!isObject(value)) return;
  else if (guard.checksEachObject) noteObject(guard, value, walk.work, fault === undefined);
  else if (guard.mayRest) noteKind(guard, value, walk.work);
}

/** Called for a value that a generated check has passed, so that its site may rest. */
export function passed(table: GuardTable, index: number, value: unknown): unknown {
  worked(guardAt(table, index), paidSoFar());
  return value;
}

/** Whether a value is of a kind that has passed here and that its type still takes, or one whose refusal is old news. */
function isFamiliar({ kinds, refusedKinds, response, check, shallowWalk, module }: Guard, value: unknown): boolean {
  const kind = kindBitOf(value);
  if ((refusedKinds & kind) !== 0 && response === responseTo(module.settings)) return true;
  return (kinds & kind) !== 0 && passesShallowly(check, value, shallowWalk);
}

/** A site that keeps refusing values of one kind, in a program that only warns, may rest from that too. */
function noteRefusal(guard: Guard, value: unknown): void {
  if (guard.checksEachObject || (guard.response !== "warn" && guard.response !== "ignore")) return;
  guard.refusedKinds |= kindBitOf(value);
  worked(guard, 0);
}

function noteKind(guard: Guard, value: object, work: number): void {
  worked(guard, work);
  guard.kinds |= kindBitOf(value);
  guard.restingKinds = guard.kinds & guard.check.passingShallowly;
}

/** An entry that checks each new object need not go through the same one whole again. */
function noteObject(guard: Guard, value: object, work: number, isGood: boolean): void {
  worked(guard, work);
  const isCostly = work > WORTH_REMEMBERING.always;
  guard.isCostly ||= isCostly && isGood;
  const isDue = guard.skips % REMEMBERED_WHEN_HOT === 1 && work > WORTH_REMEMBERING.whenHot;
  if (isCostly || isDue) (guard.passed ??= new WeakSet()).add(value);
}
