import { paidSoFar, TOP, WHOLE } from "../checker/budget.js";
import { passesAtAGlance, search, startWalk } from "../checker/search.js";
import { isObject, kindOf } from "../values/kind.js";
import { checking } from "./look.js";
import { confirmed, isRepeat, refuse } from "./refuse.js";
import { endRests, skip, worked } from "./rest.js";
import { guardAt, type Guard, type GuardTable } from "./site.js";

/** The parts from which an entry remembers an object: at once, as more than a bounded check takes, or while it is hot. */
const WORTH_REMEMBERING = { always: 1000, whenHot: 8 };

/** Called by the guard `frame` for a value that its inline test has not passed. Returns the value if the program goes on. */
export function guard(table: GuardTable, index: number, value: unknown, frame: object): unknown {
  const guard = guardAt(table, index);
  const { module, site, check } = guard;
  const wasPassed = guard.passed !== undefined && guard.passed.has(value as object);
  if (guard.skips > 0 && (site.entry ? wasPassed : isFamiliar(guard, value)) && skip(guard)) return value;

  const bounded = site.isLevel ? TOP.inner : TOP;
  const depth = site.whole && (!wasPassed || module.settings.mode === "exhaustive") ? WHOLE : bounded;
  const walk = startWalk(module.manner);
  const suspect = checking(() => search(check!, value, walk, depth));
  if (suspect && site.beyondBound && checking(() => search(check!, value, startWalk(module.manner), bounded))) {
    // The function that is being called will report it, so its guard must be awake.
    endRests();
    return value;
  }
  if (suspect && !isRepeat(guard, suspect)) {
    const fault = confirmed(module, (again) => search(check!, value, again, depth));
    if (fault) refuse(guard, fault, frame);
  }
  if (isObject(value) && (!suspect || suspect.parts)) remember(guard, value, walk.work);
  return value;
}

/** Called for a value that a generated check has passed, so that its site may rest. */
export function passed(table: GuardTable, index: number, value: unknown): unknown {
  worked(guardAt(table, index), paidSoFar());
  return value;
}

/** Whether a value is of a kind that has passed here, and that its type still takes. */
function isFamiliar({ kinds, check, module }: Guard, value: unknown): boolean {
  return kinds.includes(kindOf(value)) && passesAtAGlance(check!, value, module.manner);
}

function remember(guard: Guard, value: object, work: number): void {
  worked(guard, work);
  if (guard.site.entry) {
    if (work > (guard.skips > 0 ? WORTH_REMEMBERING.whenHot : WORTH_REMEMBERING.always))
      (guard.passed ??= new WeakSet()).add(value);
  } else if (guard.skips > 0 && !guard.kinds.includes(kindOf(value))) guard.kinds.push(kindOf(value));
}
