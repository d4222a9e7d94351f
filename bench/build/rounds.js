import { median } from "../runtime/measure.js";
import { printSection, target } from "../runtime/output.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);

// Node reads these certificates as it starts, which would add the same to every run and so flatter the ratios.
delete process.env.NODE_EXTRA_CA_CERTS;

/** The runs take turns, and each is compared with the first of its own round. `time` gives a run's milliseconds. */
export async function compareInRounds(title, runs) {
  const times = runs.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, { time }] of runs.entries()) times[index].push(await time());
  const results = runs.map((run, index) => ({
    ...run,
    seconds: median(times[index]) / 1000,
    ratio: median(times[index].map((time, round) => time / times[0][round])),
  }));
  printSection(
    title,
    [
      ["Run", "Time", "Ratio"],
      ...results.map(({ name, seconds, ratio }) => [name, `${seconds.toFixed(2)} s`, ratio.toFixed(2)]),
    ],
    results.filter(({ limit }) => limit).map(({ name, ratio, limit }) => target(name, ratio, limit)),
  );
}
