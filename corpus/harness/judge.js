import { leastShare } from "./coverage.js";

export function describeExample({ path, expected, received }) {
  return `${path}: expected ${expected}, got ${received}`;
}

/**
 * An entry of an expected list has a `reason`, and names violations by site and path under `violations`. One bad object
 * can pass through hundreds of sites, so `anywhere` names it by a pattern for "path: expected …, got …" instead.
 */
function reasonFor(example, expected) {
  const lists = ({ violations = [], anywhere = [] }) =>
    violations.includes(example.key) || anywhere.some((pattern) => fits(example, pattern));
  return expected.find(lists)?.reason;
}

function fits(example, pattern) {
  return new RegExp(pattern).test(describeExample(example));
}

/** One entry for each site and path, with its examples, and a reason if every one of them is expected. */
export function distinctViolations(violations, expected) {
  const keys = [...new Set(violations.map(({ key }) => key))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  return keys.map((key) => {
    const examples = violations.filter((example) => example.key === key);
    const reasons = examples.map((example) => reasonFor(example, expected));
    return { key, examples, reason: reasons.every(Boolean) ? reasons[0] : undefined };
  });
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
  const examples = violations.flatMap((violation) => violation.examples);
  return expected
    .flatMap(({ violations: keys = [], anywhere = [] }) => [
      ...keys.filter((key) => !examples.some((example) => example.key === key)),
      ...anywhere.filter((pattern) => !examples.some((example) => fits(example, pattern))),
    ])
    .map((entry) => `In the expected list, but did not happen: ${entry}`);
}

function missedWrongCall({ subject, path, caught }) {
  if (caught?.subject === subject && caught.path === path) return [];
  const outcome = caught ? `was caught in ${caught.subject} at ${caught.path}` : "was not caught";
  return [`The wrong call should be caught in ${subject} at ${path}, but ${outcome}.`];
}
