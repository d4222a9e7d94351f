/**
 * A whole check of a value that may be cyclic, heavily shared or too deep for the call stack. Each object is judged once
 * for each shape. One that is met again within itself passes for now, and so does one that lies too deep, which is then
 * judged from an empty stack. If such an object turns out to fail, what passed in the meantime is forgotten.
 */
import { WHOLE } from "./budget.js";
import { faultOf, type Check, type Run, type Walk } from "./check.js";
import type { Fault } from "./fault.js";

/** How many objects within each other are checked by recursion. */
export const MAX_NESTING = 100;

interface Verdict {
  /** The verdicts of its shape, where it is filed under `value`. */
  row: Map<unknown, Verdict>;
  value: unknown;
  fault: Fault | undefined;
  /** Whether something has taken it for granted. */
  isAssumed: boolean;
}

/** A part of the search that starts from an empty stack. */
interface Task {
  check: Check;
  verdict: Verdict;
  /** The objects that lay too deep in its last run, and the length of the trail before that run. */
  lastRun?: { postponed: Task[]; fault: Fault | undefined; mark: number };
}

export function searchWithLedger(root: Check, value: unknown, walk: Walk): Fault | undefined {
  const rows = new Map<Run, { check: Check; row: Verdict["row"] }>();
  /** The verdicts that passed, in order. */
  const trail: Verdict[] = [];
  let postponed: Task[] = [];
  let nesting = 0;

  const forgetSince = (mark: number) => {
    for (const verdict of trail.splice(mark)) verdict.row.delete(verdict.value);
  };
  const conclude = (verdict: Verdict, fault: Fault | undefined, mark: number) => {
    if (!fault) trail.push(verdict);
    else if (verdict.isAssumed) forgetSince(mark);
    return (verdict.fault = fault);
  };

  walk.gate = (inside, object) => {
    if (!rows.has(inside)) rows.set(inside, { check: { ...root, passing: 0, run: inside }, row: new Map() });
    const { check, row } = rows.get(inside)!;
    const known = row.get(object);
    if (known) {
      known.isAssumed = true;
      return known.fault;
    }
    const verdict: Verdict = { row, value: object, fault: undefined, isAssumed: false };
    row.set(object, verdict);
    if (nesting >= MAX_NESTING) return void postponed.push({ check, verdict });
    const mark = trail.length;
    nesting++;
    const fault = faultOf(check, object, walk, WHOLE);
    nesting--;
    return conclude(verdict, fault, mark);
  };

  const first: Task = { check: root, verdict: { row: new Map(), value, fault: undefined, isAssumed: false } };
  for (const tasks = [first]; tasks.length > 0;) {
    const task = tasks.at(-1)!;
    const { lastRun } = task;
    if (lastRun && !lastRun.postponed.some(({ verdict }) => verdict.fault)) {
      conclude(tasks.pop()!.verdict, lastRun.fault, lastRun.mark);
      continue;
    }
    if (lastRun) forgetSince(lastRun.mark);
    const mark = trail.length;
    postponed = [];
    task.lastRun = { postponed, mark, fault: faultOf(task.check, task.verdict.value, walk, WHOLE) };
    for (const next of postponed) tasks.push(next);
  }
  return first.verdict.fault;
}
