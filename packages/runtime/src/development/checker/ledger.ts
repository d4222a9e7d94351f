/**
 * A whole check of a value that may be cyclic, heavily shared or too deep for the call stack. Each object is judged once
 * for each shape, and once more if its faults are gathered. One that is met again within itself passes for now, and so does
 * one that lies too deep, which is then judged from an empty stack. If such an object turns out to fail, what passed in the
 * meantime is forgotten.
 */
import { WHOLE } from "./budget.js";
import { faultOf, type Check, type Run, type Test, type Walk } from "./check.js";
import type { Fault } from "./fault.js";

/** How many objects within each other are checked by recursion. */
export const MAX_NESTING = 100;

/** Past these a guard looks no further. They bound the memory that a check takes. */
const MAX_DEPTH = 1_000_000;
const MAX_RECORDS = 2_000_000;

/** An object that took no more work than this is checked again when it is met again, which costs less than its record. */
const WORTH_RECORDING = 32;

/** The verdicts of one shape, by object. */
interface Row {
  check: Test;
  /** Whether they hold all faults, and not only the first. */
  gathers: boolean;
  verdicts: Map<unknown, Verdict>;
}

interface Verdict {
  row: Row;
  value: unknown;
  fault: Fault | undefined;
  /** Whether something has taken it for granted. */
  isAssumed: boolean;
}

/** A part of the search that starts from an empty stack. */
interface Task {
  verdict: Verdict;
  /** How many objects lie around it. */
  depth: number;
  /** The objects that lay too deep in its last run, and the length of the trail before that run. */
  lastRun?: { postponed: Task[]; fault: Fault | undefined; mark: number };
}

export function searchWithLedger(check: Check, value: unknown, walk: Walk): Fault | undefined {
  const { gathers } = walk;
  const rows = { ofFirstFaults: new Map<Run, Row>(), ofAllFaults: new Map<Run, Row>() };
  /** The verdicts that passed, in order. */
  const trail: Verdict[] = [];
  let postponed: Task[] = [];
  let depth = 0;
  let nesting = 0;
  let records = 0;
  let isOverLimit = false;

  const rowOf = (inside: Run): Row => {
    const byRun = walk.gathers ? rows.ofAllFaults : rows.ofFirstFaults;
    let row = byRun.get(inside);
    if (!row)
      byRun.set(inside, (row = { check: { passing: 0, run: inside }, gathers: walk.gathers, verdicts: new Map() }));
    return row;
  };
  const forgetSince = (mark: number) => {
    records -= trail.length - mark;
    for (const verdict of trail.splice(mark)) verdict.row.verdicts.delete(verdict.value);
  };
  const conclude = (verdict: Verdict, fault: Fault | undefined, mark: number) => {
    if (!fault) trail.push(verdict);
    else if (verdict.isAssumed) forgetSince(mark);
    return (verdict.fault = fault);
  };

  walk.gate = (inside, object) => {
    const row = rowOf(inside);
    const known = row.verdicts.get(object);
    if (known) {
      known.isAssumed = true;
      return known.fault;
    }
    isOverLimit ||= depth + nesting >= MAX_DEPTH || ++records > MAX_RECORDS;
    if (isOverLimit) return undefined;
    const verdict: Verdict = { row, value: object, fault: undefined, isAssumed: false };
    row.verdicts.set(object, verdict);
    if (nesting >= MAX_NESTING) return void postponed.push({ verdict, depth: depth + nesting });
    const [mark, workBefore, postponedBefore] = [trail.length, walk.work, postponed.length];
    nesting++;
    const fault = faultOf(row.check, object, walk, WHOLE);
    nesting--;
    const isWorthIt =
      (fault && gathers) ||
      verdict.isAssumed ||
      walk.work - workBefore > WORTH_RECORDING ||
      postponed.length > postponedBefore;
    if (isWorthIt) return conclude(verdict, fault, mark);
    row.verdicts.delete(object);
    records--;
    return fault;
  };

  const root: Verdict = { row: { check, gathers, verdicts: new Map() }, value, fault: undefined, isAssumed: false };
  const tasks: Task[] = [{ verdict: root, depth: 0 }];
  for (let task; !isOverLimit && (task = tasks.at(-1));) {
    const { verdict, lastRun } = task;
    if (lastRun && !lastRun.postponed.some((inner) => inner.verdict.fault)) {
      conclude(verdict, lastRun.fault, lastRun.mark);
      tasks.pop();
      continue;
    }
    if (lastRun) forgetSince(lastRun.mark);
    const mark = trail.length;
    postponed = [];
    depth = task.depth;
    walk.gathers = verdict.row.gathers;
    task.lastRun = { postponed, mark, fault: faultOf(verdict.row.check, verdict.value, walk, WHOLE) };
    for (const next of postponed) tasks.push(next);
  }
  walk.gathers = gathers;
  return isOverLimit ? undefined : root.fault;
}
