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
  progress = await import("../src/progress.js");
});

function readFor(seconds) {
  progress.withProgress(() => (now += seconds * 1000));
}

test("a long wait is told ever more rarely, with the files read so far", () => {
  readFor(4);
  for (let file = 0; file < 50; file++) readFor(0.7);
  expect(terminal.lines).toEqual(
    [
      "1 file so far (4 s)",
      "6 files so far (8 s)",
      "16 files so far (15 s)",
      "31 files so far (25 s)",
      "46 files so far (36 s)",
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
