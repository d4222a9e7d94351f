import { expect, test } from "vitest";
import { measureCoverage } from "../corpus/harness/coverage.js";
import { distinctViolations, findFaults } from "../corpus/harness/judge.js";

const expected = [{ reason: "A test passes a number.", violations: ["a.ts:1 argument f name"] }];
const happened = (...keys) =>
  distinctViolations(
    keys.map((key) => ({ key })),
    expected,
  );
const call = { subject: "f", path: "name" };

const sound = {
  options: { getters: "skip", mode: "bounded" },
  crashes: [],
  coverage: { share: 0.95 },
  workload: { unguarded: { sum: "[1,2]" }, guarded: { sum: "[1,2]" } },
  tests: { unguarded: { adds: "passed" }, guarded: { adds: "passed" } },
  expected,
  violations: happened("a.ts:1 argument f name", "a.ts:1 argument f name"),
  wrongCall: { ...call, caught: call },
};

test("a sound run has no fault", () => {
  expect(findFaults(sound)).toEqual([]);
});

test.each([
  ["The plugin threw", { crashes: ["a.ts: Error"] }],
  ["Under 95%", { coverage: { share: 0.949 } }],
  ["Under 95%", { coverage: measureCoverage([]) }],
  ['"sum" differs', { workload: { ...sound.workload, guarded: { sum: "[1,3]" } } }],
  ["from passed to failed", { tests: { ...sound.tests, guarded: { adds: "failed: no" } } }],
  ["from passed to absent", { tests: { ...sound.tests, guarded: {} } }],
  ["Not in the expected list: b.ts", { violations: happened("a.ts:1 argument f name", "b.ts:2 return g return") }],
  ["did not happen", { violations: [] }],
  ["was not caught", { wrongCall: call }],
  ["was caught in f at other", { wrongCall: { ...call, caught: { subject: "f", path: "other" } } }],
])("the fault: %s", (text, change) => {
  expect(findFaults({ ...sound, ...change })).toEqual([expect.stringContaining(text)]);
});

test("the share counts parameters and results, but for those that accept everything", () => {
  const site = (kind, status, cause) => ({ kind, status, gaps: cause ? [{ cause }] : [] });
  const coverage = measureCoverage([
    site("argument", "full"),
    site("return", "partial", "depth"),
    site("return", "full"),
    site("argument", "unchecked", "unresolved"),
    site("argument", "unchecked", "accepts-everything"),
    site("cast", "unchecked", "deliberate"),
  ]);
  expect(coverage).toMatchObject({ guarded: 3, skipped: 3, share: 0.75 });
});

test("a pattern covers one bad member at any site, and nothing else there", () => {
  const list = [{ reason: "The parser leaves it out.", anywhere: ["\\.optional: expected boolean, got undefined$"] }];
  const faults = (...examples) =>
    findFaults({ ...sound, expected: list, violations: distinctViolations(examples, list) });
  const known = { key: "a.js:1", path: "node.optional", expected: "boolean", received: "undefined" };
  expect(faults(known, { ...known, key: "b.js:2" })).toEqual([]);
  expect(faults(known, { ...known, received: "null" })).toEqual(["Not in the expected list: a.js:1"]);
  expect(faults()).toEqual([expect.stringContaining("did not happen")]);
});
