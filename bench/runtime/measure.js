let loops = 0;

/** Where every result ends up, so that no call can be dropped as unused. */
export const sink = { total: 0, result: undefined };

/**
 * A function that makes `count` calls, going round the inputs. Each loop is compiled from its own text: a call site
 * shared between contenders would inline none of them. With `keeping`, each result is stored, so that the engine must
 * really make it.
 */
export function loopOver(call, inputs, { args = "input", throwing = false, keeping = false } = {}) {
  const step = `if (${keeping ? "sink.result = " : ""}call(${args})) total++;`;
  const source = `return function loop${loops++}(count) {
    let total = 0;
    for (let done = 0; done < count; done++) {
      const input = inputs[at];
      if (++at === inputs.length) at = 0;
      ${throwing ? `try { ${step} } catch { total--; }` : step}
    }
    sink.total += total;
  }`;
  return new Function("call", "inputs", "sink", "at", source)(call, inputs, sink, 0);
}

/** The clock counts other programs' turns, and processor time counts the engine's other threads, so the lesser is nearer. */
async function nanoseconds(loop, count) {
  const usage = process.cpuUsage();
  const start = process.hrtime.bigint();
  await loop(count);
  const elapsed = Number(process.hrtime.bigint() - start);
  const { user, system } = process.cpuUsage(usage);
  // Some systems count processor time in coarse ticks, which only a long slice can use.
  return elapsed < 20e6 ? elapsed : Math.min(elapsed, (user + system) * 1000 || elapsed);
}

/** Runs a loop until it is warm, and finds how many calls fill a slice. */
async function calibrate(loop, { warmMs, sliceMs }) {
  let count = 1;
  let fastest = Infinity;
  for (let spent = 0, runs = 0; spent < warmMs * 1e6 || runs < 8; runs++) {
    const time = await nanoseconds(loop, count);
    spent += time;
    fastest = Math.min(fastest, time / count);
    count = Math.min(count * 4, Math.ceil((sliceMs * 1e6) / fastest));
  }
  return count;
}

/**
 * Times the loops in interleaved rounds. For each name, gives the nanoseconds that a call took in each round.
 * Slices are short enough that most run without being interrupted.
 */
export async function race(loops, { rounds = 151, warmMs = 150, sliceMs = 0.3 } = {}) {
  const runners = [];
  for (const [name, loop] of Object.entries(loops)) {
    runners.push({ name, loop, count: await calibrate(loop, { warmMs, sliceMs }), times: [] });
  }
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < runners.length; turn++) {
      const { loop, count, times } = runners[(round + turn) % runners.length];
      times.push((await nanoseconds(loop, count)) / count);
    }
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, times]));
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** The median of the ratios within each round, which a change in the machine's load moves little. */
export function ratio(times, baseline) {
  return median(times.map((time, round) => time / baseline[round]));
}

export function geometricMean(numbers) {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
}
