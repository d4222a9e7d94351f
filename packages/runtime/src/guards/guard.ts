import { paidSoFar } from "../checker/budget.js";
import { kindBitOf, passesAtAGlance } from "../checker/glance.js";
import { search, startWalk } from "../checker/search.js";
import { faultsWanted } from "../report/report.js";
import { isInstance, type StandIn } from "../values/instance.js";
import { isObject } from "../values/kind.js";
import { checking } from "./look.js";
import { confirmed, isRepeat, leaveToCallee, refuse } from "./refuse.js";
import { skip, worked } from "./rest.js";
import { guardAt, type Guard, type GuardTable } from "./site.js";

/** The parts from which an entry remembers an object: at once, as more than a bounded check takes, or while it is hot. */
const WORTH_REMEMBERING = { always: 1000, whenHot: 8 };

/** Called by the guard `frame` for a value that its inline test has not passed. Returns if the program goes on. */
export function guard(table: GuardTable, index: number, value: unknown, frame: StandIn): void {
  const guard = guardAt(table, index);
  const { module, check } = guard;
  if (!isObject(value) && !guard.isRefined && passesAtAGlance(check, value, guard.glance)) return;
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
  } else if (!isRepeat(guard, suspect)) {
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

/** Whether a value is of a kind that has passed here, and that its type still takes. */
function isFamiliar({ kinds, check, glance }: Guard, value: unknown): boolean {
  return (kinds & kindBitOf(value)) !== 0 && passesAtAGlance(check, value, glance);
}

function failsWithinBound({ module, check, bounded }: Guard, value: unknown): boolean {
  return checking(search, check, value, startWalk(module.manner), bounded) !== undefined;
}

function remember(guard: Guard, value: object, work: number): void {
  worked(guard, work);
  if (!guard.isEntry) return void (guard.kinds |= kindBitOf(value));
  const isCostly = work > WORTH_REMEMBERING.always;
  guard.isCostly ||= isCostly;
  if (isCostly || (guard.skips > 0 && work > WORTH_REMEMBERING.whenHot)) (guard.passed ??= new WeakSet()).add(value);
}
