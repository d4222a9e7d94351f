// Tells a terminal why a build is slow. It writes whole lines, as the host writes to the same terminal.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";

const FIRST_MILLISECONDS = 3000;
const LONGEST_SILENCE = 10_000;
/** Readings that are further apart than this belong to different builds. */
const PAUSE = 5000;

let isHidden = false;
let build = { start: 0, end: -Infinity, files: 0, spent: 0, due: 0 };

/** For a command that shows progress in its own way. */
export function hideProgress(): void {
  isHidden = true;
}

/** Reads one file. */
export function withProgress<Result>(read: () => Result): Result {
  const start = performance.now();
  if (start - build.end > PAUSE) build = { start, end: start, files: 0, spent: 0, due: FIRST_MILLISECONDS };
  const result = read();
  const end = performance.now();
  build = { ...build, end, files: build.files + 1, spent: build.spent + end - start };
  if (build.spent >= build.due) {
    build.due = build.spent + Math.min(build.due, LONGEST_SILENCE);
    show(build.files, Math.round((end - build.start) / 1000));
  }
  return result;
}

function show(files: number, seconds: number): void {
  // `process.stderr` of a thread, such as that of Node's import hooks, is never a terminal.
  const { isatty } = createRequire(import.meta.url)("node:tty") as typeof import("node:tty");
  if (isHidden || !isatty(2)) return;
  writeSync(2, `typewarden: reading types, ${files} ${files === 1 ? "file" : "files"} so far (${seconds} s)\n`);
}
