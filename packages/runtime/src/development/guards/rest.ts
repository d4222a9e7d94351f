/**
 * The adaptive mode. Guards have a credit of work, which grows with time. While it lasts, every call is checked. When it
 * is gone, a site that is itself hot rests: it looks inside objects on only one call in some hundreds. Work is counted in
 * parts looked at, each of which takes about 25 ns.
 */
import { itemAt } from "@typewarden/shape";
import { floor, max, min } from "../builtins.js";
import { now } from "./clock.js";
import type { Guard, GuardTable } from "./site.js";

const CREDIT_PER_MS = 500;
const MOST_CREDIT = 40_000;

/** What a check costs before it has looked at anything. */
const OVERHEAD = 6;

/** The heat at which a site may rest, and how fast it cools. */
const HOT = 1000;
const COOLING_PER_MS = 1;

/** A pause this long shows that a loop is over. Within running code it must be longer than a garbage collection. */
const PAUSE_MS = { betweenTurns: 3, withinTurn: 25 };

/** A site that is not called for this long wakes, though other loops go on. */
const IDLE_MS = 1000;

/** How many calls are skipped between two looks at the clock. */
const CALLS_PER_READING = 256;

/**
 * A resting site checks one call in a prime number of them, and so comes to every phase of a fault that recurs. It goes on
 * to the next prime now and then, in case the fault has that very period.
 */
const STRIDES = { cheap: [251, 257, 263], costly: [983, 991, 997] };
const RESTS_PER_STRIDE = 300;
const COSTLY = 16;

/** The sites that rest, each with the calls that it had left at the last review. */
const resting = new Map<Guard, number>();

const program = {
  credit: MOST_CREDIT,
  /** After a pause no site rests, until the credit is gone again. */
  isCool: true,
  readAt: 0,
  reviewedAt: 0,
  callsToReading: 0,
  isWatchingTurn: false,
};

/** Whether this call may go unchecked. The guard has seen that its value is of the right kind. */
export function rests(table: GuardTable, index: number): boolean {
  const guard = table.guards?.[index];
  return guard !== undefined && guard.skips > 0 && skip(guard);
}

/** Takes one call from the rest of a site, unless the clock says that it is over. */
export function skip(guard: Guard): boolean {
  if (--program.callsToReading < 0 && !isStillHot(guard)) return false;
  guard.skips--;
  return true;
}

function isStillHot(guard: Guard): boolean {
  if (!program.isCool) readClock();
  if (program.isCool) program.callsToReading = 0;
  return !program.isCool && guard.skips > 0;
}

/** Notes a check that found nothing new, and lets the site rest if the time has come. */
export function worked(guard: Guard, parts: number): void {
  if (!guard.mayRest) return;
  const cost = parts + OVERHEAD;
  guard.cost = max(cost, guard.cost - (guard.cost >> 2));
  guard.heat += cost;
  program.credit -= cost;
  const mayStart = guard.heat >= HOT && guard.skips === 0;
  if (program.credit > 0 || !(mayStart || program.isCool)) return;
  const time = readClock();
  program.isCool &&= program.credit > 0;
  if (!mayStart) return;
  guard.heat = min(2 * HOT, max(0, guard.heat - (time - guard.cooledAt) * COOLING_PER_MS));
  guard.cooledAt = time;
  if (program.credit > 0 || guard.heat < HOT) return;

  const strides = guard.cost < COSTLY ? STRIDES.cheap : STRIDES.costly;
  guard.skips = itemAt(strides, floor(guard.rests++ / RESTS_PER_STRIDE) % strides.length) - 1;
  guard.heat += guard.skips * guard.cost;
  resting.set(guard, Infinity);
}

/** A site that has found something new starts afresh. */
export function wake(guard: Guard): void {
  guard.skips = guard.heat = 0;
  guard.isCostly = false;
}

/** The next call of every site is checked. */
export function endRests(): void {
  for (const guard of resting.keys()) endRest(guard);
}

function endRest(guard: Guard): void {
  guard.heat -= guard.skips * guard.cost;
  guard.skips = 0;
  resting.delete(guard);
}

function readClock(): number {
  const time = now();
  const elapsed = time - program.readAt;
  const hasPaused = elapsed >= (program.isWatchingTurn ? PAUSE_MS.withinTurn : PAUSE_MS.betweenTurns);
  const earned = floor(elapsed * CREDIT_PER_MS);
  // Sites that cannot rest would run up a debt without end, so it is limited, and a pause clears it.
  const least = hasPaused ? PAUSE_MS.betweenTurns * CREDIT_PER_MS : -MOST_CREDIT;
  program.credit = min(MOST_CREDIT, max(least, program.credit + earned));
  program.isCool ||= hasPaused || program.credit === MOST_CREDIT;
  program.readAt = time;
  program.callsToReading = program.isCool ? 0 : CALLS_PER_READING;
  if (time - program.reviewedAt >= IDLE_MS) {
    program.reviewedAt = time;
    for (const [guard, before] of resting)
      if (elapsed >= IDLE_MS || guard.skips === before) endRest(guard);
      else resting.set(guard, guard.skips);
  }
  if (!program.isWatchingTurn) void watchTurn();
  return time;
}

/**
 * Has the first call after the running code look at the clock, as any time may have passed. This takes no timer, and a
 * microtask of our own changes nothing in the order of the program's.
 */
async function watchTurn(): Promise<void> {
  program.isWatchingTurn = true;
  await undefined;
  program.isWatchingTurn = false;
  program.callsToReading = 0;
}
