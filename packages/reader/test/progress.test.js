import { beforeEach, expect, test, vi } from "vitest";

const terminal = vi.hoisted(() => ({ lines: [], isThere: true }));
vi.mock("node:fs", () => ({ writeSync: (_, line) => terminal.lines.push(line) }));
vi.mock("node:module", () => ({ createRequire: () => () => ({ isatty: () => terminal.isThere }) }));

let now;
let progress;

beforeEach(async () => {
  now = 0;
  Object.assign(terminal, { lines: [], isThere: true });
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.resetModules();
  progress = await import("../src/thread/progress.js");
});

function readFor(seconds) {
  const end = now + seconds * 1000;
  progress.waitWithProgress((milliseconds) => (now = Math.min(now + milliseconds, end)) === end);
}

test("a long wait is told ever more rarely, with the files read so far", () => {
  readFor(4);
  for (let file = 0; file < 50; file++) readFor(0.7);
  expect(terminal.lines).toEqual(
    [
      "loading the project (3 s)",
      "3 files so far (6 s)",
      "12 files so far (12 s)",
      "26 files so far (22 s)",
      "41 files so far (32 s)",
    ].map((text) => `typewarden: reading types, ${text}\n`),
  );
});

test("the short waits of edits do not add up", () => {
  for (let edit = 0; edit < 20; edit++, now += 10_000) readFor(1);
  expect(terminal.lines).toEqual([]);
});

test("nothing is written to a pipe, or beside a command's own progress", () => {
  terminal.isThere = false;
  readFor(20);
  terminal.isThere = true;
  progress.hideProgress();
  readFor(20);
  expect(terminal.lines).toEqual([]);
});
