/**
 * A whole check of a value that may be cyclic, heavily shared or too deep for the call stack. Each object is judged once
 * for each shape. One that is met again within itself passes for now, and so does one that lies too deep, which is then
 * judged from an empty stack. If such an object turns out to fail, what passed in the meantime is forgotten.
 */
import { WHOLE } from "./budget.js";
import { faultOf, type Check, type Run, type Test, type Walk } from "./check.js";
import { refusal, type Fault } from "./fault.js";

/** How many objects within each other are checked by recursion. */
export const MAX_NESTING = 100;

/** Past these a validator refuses a value, and a guard looks no further. They bound the memory that a check takes. */
const MAX_DEPTH = 1_000_000;
const MAX_RECORDS = 2_000_000;

/** An object that took no more work than this is checked again when it is met again, which costs less than its record. */
const WORTH_RECORDING = 32;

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
  check: Test;
  verdict: Verdict;
  /** How many objects lie around it. */
  depth: number;
  /** The objects that lay too deep in its last run, and the length of the trail before that run. */
  lastRun?: { postponed: Task[]; fault: Fault | undefined; mark: number };
}

/** Searches that share their verdicts, for values that do not change in between. */
export interface Ledger {
  search: (check: Check, value: unknown) => Fault | undefined;
  /** The limit that was passed, after which no search decides anything. */
  excess: () => string | undefined;
}

export function createLedger(walk: Walk): Ledger {
  const rows = new Map<Run, { check: Test; row: Verdict["row"] }>();
  /** The verdicts that passed, in order. */
  const trail: Verdict[] = [];
  let postponed: Task[] = [];
  let depth = 0;
  let nesting = 0;
  let records = 0;
  let excess: string | undefined;

  const forgetSince = (mark: number) => {
    records -= trail.length - mark;
    for (const verdict of trail.splice(mark)) verdict.row.delete(verdict.value);
  };
  const conclude = (verdict: Verdict, fault: Fault | undefined, mark: number) => {
    if (!fault) trail.push(verdict);
    else if (verdict.isAssumed) forgetSince(mark);
    return (verdict.fault = fault);
  };

  walk.gate = (inside, object) => {
    if (!rows.has(inside)) rows.set(inside, { check: { passing: 0, run: inside }, row: new Map() });
    const { check, row } = rows.get(inside)!;
    const known = row.get(object);
    if (known) {
      known.isAssumed = true;
      return known.fault;
    }
    if (depth + nesting >= MAX_DEPTH) excess ??= `nested at most ${MAX_DEPTH} deep`;
    if (++records > MAX_RECORDS) excess ??= `at most ${MAX_RECORDS} large objects`;
    if (excess) return undefined;
    const verdict: Verdict = { row, value: object, fault: undefined, isAssumed: false };
    row.set(object, verdict);
    if (nesting >= MAX_NESTING) return void postponed.push({ check, verdict, depth: depth + nesting });
    const [mark, workBefore, postponedBefore] = [trail.length, walk.work, postponed.length];
    nesting++;
    const fault = faultOf(check, object, walk, WHOLE);
    nesting--;
    const isWorthIt =
      (fault && walk.wanted > 1) ||
      verdict.isAssumed ||
      walk.work - workBefore > WORTH_RECORDING ||
      postponed.length > postponedBefore;
    if (isWorthIt) return conclude(verdict, fault, mark);
    row.delete(object);
    records--;
    return fault;
  };

  const search = (check: Check, value: unknown) => {
    const first: Task = {
      check,
      depth: 0,
      verdict: { row: new Map(), value, fault: undefined, isAssumed: false },
    };
    for (const tasks = [first]; tasks.length > 0 && !excess;) {
      const task = tasks.at(-1)!;
      const { lastRun } = task;
      if (lastRun && !lastRun.postponed.some(({ verdict }) => verdict.fault)) {
        conclude(tasks.pop()!.verdict, lastRun.fault, lastRun.mark);
        continue;
      }
      if (lastRun) forgetSince(lastRun.mark);
      const mark = trail.length;
      postponed = [];
      depth = task.depth;
      task.lastRun = { postponed, mark, fault: faultOf(task.check, task.verdict.value, walk, WHOLE) };
      for (const next of postponed) tasks.push(next);
    }
    trail.length = 0;
    if (!excess) return first.verdict.fault;
    return walk.isStrict ? refusal(value, excess) : undefined;
  };
  return { search, excess: () => excess };
}
