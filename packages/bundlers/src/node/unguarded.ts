import { writeSync } from "node:fs";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

const KEY = "typewarden.modules";
const [BEGUN, UNGUARDED] = [0, 1];

/** How long a program that goes on running has to load its first guarded module. */
const GRACE_MILLISECONDS = 3000;

/** Counts of the project's modules. Threads inherit them, as hooks and workers load modules for the same program. */
const counts = (getEnvironmentData(KEY) as Int32Array | undefined) ?? new Int32Array(new SharedArrayBuffer(8));
setEnvironmentData(KEY, counts);

/** Call it as a module begins to load, and call its result once that is known to have no guards. */
export function countModule(): () => void {
  Atomics.add(counts, BEGUN, 1);
  return () => void Atomics.add(counts, UNGUARDED, 1);
}

/** Says so, once, if the program has loaded modules of its own and none could be guarded. */
export function warnIfUnguarded(): void {
  let hasWarned = false;
  const warn = () => {
    const unguarded = Atomics.load(counts, UNGUARDED);
    if (hasWarned || unguarded === 0 || unguarded < Atomics.load(counts, BEGUN)) return;
    hasWarned = true;
    writeSync(
      2,
      "typewarden: No module of this program is guarded: each has no types, or is left out by include or exclude.\n" +
        "If it is a compiler's output, run the source instead (typewarden run src/main.ts), or build with typewarden tsc.\n",
    );
  };
  process.once("exit", warn);
  setTimeout(warn, GRACE_MILLISECONDS).unref();
}
