/**
 * Generated code checks or copies a value by plain recursion, and keeps no record of what it has seen. That is fast, and
 * never ends for a value that is cyclic or heavily shared. So code for a type that allows such values watches for them:
 *
 *   function fitsTreeList(value, depth, run) {
 *     if (++depth > run.maxDepth) return handOver(run, fitsTreeList, value);
 *     if ((run.left -= value.length) < 0) sample(run, fitsTreeList, value);
 *
 * A quick run gives up on such a value, and a careful one starts afresh. It uses the same functions one level at a time,
 * as its `maxDepth` is 1, and keeps the record between the levels: `ledger.ts` for checks, and `copy.ts` for copies.
 */
import { remembered } from "@typewarden/shape";

/** A generated function for one shape. */
export type Step<Result = unknown> = (value: unknown, depth: number, run: Run) => Result;

export type Ask = (check: Step, value: unknown) => boolean;

export interface Run {
  /** How many levels a step may go down by recursion. */
  maxDepth: number;
  /** The parts that may be looked at before the next sample. */
  left: number;
  samples?: Map<Step, Set<unknown>>;
  /** What a careful run gives in place of a step's result. */
  recall?: (step: Step, value: unknown) => unknown;
  /** Gives the verdicts of a careful run of checks. */
  ask?: Ask;
  /** The limit that the value has passed. */
  excess?: string;
  /** The run of the checks that must not share in this one. */
  apart?: Run;
  /** Whether a copy is to go without its defaults. */
  skipsDefaults?: boolean;
  /** Whether the copy that a quick run is making is to be merged with another. */
  isMerging?: boolean;
}

const MAX_DEPTH = 500;

/** A value of no more parts than this is never sampled, and most are far smaller. */
const UNSAMPLED_PARTS = 100_000;

/** One sample costs about as much as fifty parts do. */
const PARTS_PER_SAMPLE = 500;

/** What a quick run throws. It is no `Error`, as taking a stack is slow. */
export const GIVING_UP = "This value needs a careful run.";

export function startRun(): Run {
  return { maxDepth: MAX_DEPTH, left: UNSAMPLED_PARTS };
}

export function handOver(run: Run, step: Step, value: unknown): unknown {
  if (run.recall) return run.recall(step, value);
  throw GIVING_UP;
}

/**
 * Notes one object for every few hundred parts, and gives up on meeting a noted one again. So a quick run cannot do more
 * than that much work for each object that the value really has.
 */
export function sample(run: Run, step: Step, value: unknown): void {
  if (run.recall) return;
  run.left = PARTS_PER_SAMPLE;
  const seen = remembered((run.samples ??= new Map<Step, Set<unknown>>()), step, () => new Set());
  if (seen.has(value)) throw GIVING_UP;
  seen.add(value);
}
