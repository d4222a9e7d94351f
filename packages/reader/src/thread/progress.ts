// Tells a terminal why a build stands still. It writes whole lines, as the host writes to the same terminal.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";

const FIRST_MILLISECONDS = 3000;
const LONGEST_SILENCE = 10_000;
/** Waits that are further apart than this belong to different builds. */
const PAUSE = 5000;

let isHidden = false;
let build = { start: 0, end: -Infinity, files: 0, waited: 0, due: 0 };

/** For a command that shows progress in its own way. */
export function hideProgress(): void {
  isHidden = true;
}

/** Waits for the reading of one file. `wait` waits at most so long, and says whether the reading is there. */
export function waitWithProgress(wait: (milliseconds: number) => boolean): void {
  const start = performance.now();
  if (start - build.end > PAUSE) build = { start, end: start, files: 0, waited: 0, due: FIRST_MILLISECONDS };
  const waited = () => build.waited + performance.now() - start;
  while (!wait(build.due - waited())) {
    build.due += Math.min(build.due, LONGEST_SILENCE);
    show(build.files, Math.round((performance.now() - build.start) / 1000));
  }
  build = { ...build, end: performance.now(), files: build.files + 1, waited: waited() };
}

function show(files: number, seconds: number): void {
  // `process.stderr` of a thread, such as that of Node's import hooks, is never a terminal.
  const { isatty } = createRequire(import.meta.url)("node:tty") as typeof import("node:tty");
  if (isHidden || !isatty(2)) return;
  const state = files === 0 ? "loading the project" : `${files} ${files === 1 ? "file" : "files"} so far`;
  writeSync(2, `typewarden: reading types, ${state} (${seconds} s)\n`);
}
