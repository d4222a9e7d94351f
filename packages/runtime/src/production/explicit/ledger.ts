/**
 * The careful run of a check. Each object is judged once for each shape. One that is met again within itself passes for
 * now, and so does one that lies too deep, which is judged later from an empty stack. If an object then fails, those
 * that relied on it are judged again. A verdict can only turn from yes to no, so that ends.
 */
import { rethrowSetupError } from "../setup-error.js";
import { GIVING_UP, startRun, type Ask, type Run, type Step } from "./run.js";

/** How many objects within each other are judged by recursion. */
export const MAX_NESTING = 100;

/** Past these a value is refused. They bound the memory that a check takes. */
const MAX_DEPTH = 1e6;
const MAX_RECORDS = 2e6;

/** An object of no more parts than this is judged again when it is met again, which costs less than its record. */
const WORTH_RECORDING = 32;

interface Verdict {
  check: Step;
  value: unknown;
  passes: boolean;
  /** How many objects lie around it, and 1 for itself. The question that the run was asked has 0. */
  depth: number;
  askers: Asker | undefined;
}

/** A list of the verdicts that relied on one. Most have one entry, for which an array would take three times the memory. */
interface Asker {
  verdict: Verdict;
  next: Asker | undefined;
}

/** Makes a run careful, and gives the way to ask it a question. */
export function keepLedger(run: Run): Ask {
  const rows = new Map<Step, Map<unknown, Verdict>>();
  const due = new Set<Verdict>();
  let asking: Verdict;
  let nesting = 0;
  let records = 0;

  const judge = (verdict: Verdict) => {
    const outer = asking;
    asking = verdict;
    nesting++;
    // A question starts at the limit of depth, so that its first object is handed over like any other.
    verdict.passes &&= verdict.check(verdict.value, verdict.depth > 0 ? 0 : 1, run) as boolean;
    nesting--;
    asking = outer;
    if (verdict.passes) return;
    for (; verdict.askers; verdict.askers = verdict.askers.next) due.add(verdict.askers.verdict);
  };

  run.maxDepth = 1;
  run.recall = (check, value) => {
    const row = rows.get(check) ?? new Map<unknown, Verdict>();
    let verdict = row.get(value);
    if (!verdict) {
      verdict = { check, value, passes: true, depth: asking.depth + 1, askers: undefined };
      if (verdict.depth > MAX_DEPTH) throw (run.excess = `nested at most ${MAX_DEPTH} deep`);
      if (++records > MAX_RECORDS) throw (run.excess = `at most ${MAX_RECORDS} large objects`);
      rows.set(check, row.set(value, verdict));
      const [leftBefore, dueBefore] = [run.left--, due.size];
      if (nesting < MAX_NESTING) judge(verdict);
      else due.add(verdict);
      const isSmall = leftBefore - run.left <= WORTH_RECORDING && due.size === dueBefore && !verdict.askers;
      if (isSmall && verdict.passes && row.delete(value)) records--;
    }
    if (verdict.passes) verdict.askers = { verdict: asking, next: verdict.askers };
    return verdict.passes;
  };

  return (run.ask = (check, value) => {
    const question: Verdict = { check, value, passes: true, depth: 0, askers: undefined };
    for (const verdict of due.add(question)) if (due.delete(verdict)) judge(verdict);
    return question.passes;
  });
}

/** Whether a value passes a check. The run turns careful when it must, and then remembers its verdicts for later calls. */
export function holds(run: Run, check: Step, value: unknown): boolean {
  if (run.ask) return run.ask(check, value);
  try {
    return check(value, 0, run) as boolean;
  } catch (error) {
    if (error !== GIVING_UP) throw error;
    return keepLedger(run)(check, value);
  }
}

/** `holds`, within a run whose record must not take the answer for granted: that of a copy, or of a check under `Not`. */
export function holdsApart(run: Run, check: Step, value: unknown): boolean {
  return holds((run.apart ??= startRun()), check, value);
}

/** The verdict on a value whose quick run has thrown. */
export function judgeAfter(error: unknown, check: Step, value: unknown): boolean {
  try {
    return error === GIVING_UP ? keepLedger(startRun())(check, value) : rethrowSetupError(error);
  } catch (again) {
    return rethrowSetupError(again);
  }
}
