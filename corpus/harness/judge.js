import { leastShare } from "./coverage.js";

/** One entry for each site and path, with its examples, and its reason if the expected list has one. */
export function distinctViolations(violations, expected) {
  const reasons = new Map(expected.flatMap(({ reason, violations }) => violations.map((key) => [key, reason])));
  const keys = [...new Set(violations.map(({ key }) => key))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  return keys.map((key) => ({ key, reason: reasons.get(key), examples: violations.filter((one) => one.key === key) }));
}

/** Everything that is wrong with one package's run, as sentences. */
export function findFaults(run) {
  return [
    ...run.crashes.map((crash) => `The plugin threw on ${crash}`),
    ...(run.coverage.share >= leastShare ? [] : [`Under ${leastShare * 100}% of parameters and results are guarded.`]),
    ...differingResults(run.workload),
    ...brokenTests(run.tests),
    ...run.violations.filter(({ reason }) => !reason).map(({ key }) => `Not in the expected list: ${key}`),
    ...staleEntries(run),
    ...missedWrongCall(run.wrongCall),
  ];
}

function differingResults({ unguarded, guarded }) {
  return Object.entries(unguarded)
    .filter(([name, result]) => guarded[name] !== result)
    .map(([name, result]) => {
      const other = guarded[name] ?? "";
      const at = result.split("").findIndex((character, index) => character !== other[index]);
      const [before, after] = [result, other].map((text) => text.slice(Math.max(0, at - 60), at + 60));
      return `The scenario "${name}" differs:\n    unguarded: ${before}\n    guarded:   ${after}`;
    });
}

function brokenTests({ unguarded, guarded }) {
  const stateOf = (outcome) => outcome?.split(":")[0];
  return [...new Set([...Object.keys(unguarded), ...Object.keys(guarded)])]
    .filter((name) => stateOf(unguarded[name]) !== stateOf(guarded[name]))
    .map((name) => `The test "${name}" went from ${unguarded[name] ?? "absent"} to ${guarded[name] ?? "absent"}`);
}

/** Options that check more can meet another bad member first, so only the default options make an entry stale. */
function staleEntries({ expected, violations, options }) {
  if (options.getters !== "skip" || options.mode !== "bounded") return [];
  const found = new Set(violations.map(({ key }) => key));
  return expected
    .flatMap((entry) => entry.violations.filter((key) => !found.has(key)))
    .map((key) => `In the expected list, but did not happen: ${key}`);
}

function missedWrongCall({ subject, path, caught }) {
  if (caught?.subject === subject && caught.path === path) return [];
  const outcome = caught ? `was caught in ${caught.subject} at ${caught.path}` : "was not caught";
  return [`The wrong call should be caught in ${subject} at ${path}, but ${outcome}.`];
}
