/**
 * The adaptive mode. Guards have a credit of work, which grows with time. While it lasts, every call is checked. When it
 * is gone, a site that is itself hot rests: it looks inside objects on only one call in some hundreds. Work is counted in
 * parts looked at, each of which takes about 25 ns.
 */
import { now } from "./clock.js";
import type { Guard, GuardTable, Pace } from "./site.js";

const CREDIT_PER_MS = 500;
const MOST_CREDIT = 40_000;

/** What a check costs before it has looked at anything. */
const OVERHEAD = 6;

/** The heat at which a site may rest, and how fast it cools. */
const HOT = 1000;
const COOLING_PER_MS = 1;

/**
 * Every rest ends at the end of each period, and after a pause, which shows that a loop is over. Within running code a
 * pause must be longer than a garbage collection.
 */
const PERIOD_MS = 250;
const PAUSE_MS = { betweenTurns: 3, withinTurn: 25 };

/** How many calls are skipped between two looks at the clock. */
const CALLS_PER_READING = 64;

/**
 * A resting site checks one call in a prime number of them, and so comes to every phase of a fault that recurs. It goes on
 * to the next prime now and then, in case the fault has that very period.
 */
const STRIDES = { cheap: [251, 257, 263], costly: [983, 991, 997] };
const RESTS_PER_STRIDE = 300;
const COSTLY = 16;

const resting = new Set<Pace>();

const program = { credit: MOST_CREDIT, readAt: 0, periodEnd: 0, callsToReading: 0, isWatchingTurn: false };

/** Whether this call may go unchecked. The guard has seen that its value is of the right kind. */
export function rests(table: GuardTable, index: number): boolean {
  const guard = table.guards?.[index];
  return guard !== undefined && guard.skips > 0 && skip(guard);
}

/** Takes one call from the rest of a site, unless the clock says that it is over. */
export function skip(pace: Pace): boolean {
  if (--program.callsToReading < 0) readClock();
  if (pace.skips === 0) return false;
  pace.skips--;
  return true;
}

/** Notes a check that found nothing new, and lets the site rest if the time has come. */
export function worked(guard: Guard, parts: number): void {
  if (!guard.mayRest) return;
  guard.cost = parts + OVERHEAD;
  guard.heat += guard.cost;
  program.credit -= guard.cost;
  if (program.credit > 0 || guard.heat < HOT || guard.skips > 0) return;
  const time = readClock();
  guard.heat = Math.min(2 * HOT, Math.max(0, guard.heat - (time - guard.cooledAt) * COOLING_PER_MS));
  guard.cooledAt = time;
  if (program.credit > 0 || guard.heat < HOT) return;

  const strides = guard.cost < COSTLY ? STRIDES.cheap : STRIDES.costly;
  guard.skips = strides[Math.floor(guard.rests++ / RESTS_PER_STRIDE) % strides.length]! - 1;
  guard.heat += guard.skips * guard.cost;
  resting.add(guard);
}

/** A site that has found something new starts afresh. */
export function wake(guard: Guard): void {
  guard.skips = guard.heat = 0;
  guard.isCostly = false;
}

/** The next call of every site is checked. */
export function endRests(): void {
  for (const pace of resting) {
    pace.heat -= pace.skips * pace.cost;
    pace.skips = 0;
  }
  resting.clear();
}

function readClock(): number {
  const time = now();
  const elapsed = time - program.readAt;
  // Work that is not paid for is forgiven, as sites that cannot rest would run up a debt without end.
  program.credit = Math.max(-MOST_CREDIT, Math.min(MOST_CREDIT, program.credit + Math.floor(elapsed * CREDIT_PER_MS)));
  program.readAt = time;
  program.callsToReading = CALLS_PER_READING;
  if (elapsed >= (program.isWatchingTurn ? PAUSE_MS.withinTurn : PAUSE_MS.betweenTurns) || time >= program.periodEnd) {
    program.periodEnd = time + PERIOD_MS;
    endRests();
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
