import { tally } from "./coverage.js";
import { describeExample } from "./judge.js";
import { table } from "./markdown.js";
import { scratch } from "./paths.js";

const count = (number) => number.toLocaleString("en");
const percent = (share) => `${(Math.floor(share * 1000) / 10).toFixed(1)}%`;
const counts = (entries) => entries.map(([name, number]) => `${count(number)} ${name}`).join(", ") || "none";
const passed = (outcomes) => Object.values(outcomes).filter((outcome) => outcome === "passed").length;

export function describeRun(run, faults, verbose) {
  const { coverage, tests, wrongCall } = run;
  return [
    `${run.title}, ${run.files} files`,
    `  sites guarded: ${count(coverage.guarded)} (${counts(coverage.guardedByKind)})`,
    `  sites skipped: ${count(coverage.skipped)} (${counts(coverage.skippedByCause)})`,
    `  parameters and results guarded: ${percent(coverage.share)}`,
    `  build warnings: ${counts(tally(run.warnings.map(({ code }) => code)))}`,
    ...(verbose ? run.warnings.map(({ file, line, message }) => `    ${file}:${line} ${message}`) : []),
    `  scenarios compared: ${Object.keys(run.workload.unguarded).length}`,
    `  own tests passing: ${count(passed(tests.unguarded))} unguarded, ${count(passed(tests.guarded))} guarded`,
    `  wrong call: ${wrongCall.caught ? describeExample(wrongCall.caught) : "not caught"}`,
    `  distinct violations: ${run.violations.length}`,
    ...run.violations.flatMap((violation) => describeViolation(violation, verbose)),
    ...faults.map((fault) => `  FAIL ${fault}`),
    "",
  ].join("\n");
}

function describeViolation({ key, reason, examples }, verbose) {
  if (reason && !verbose) return [`    ${key}: ${reason}`];
  const details = examples
    .slice(0, 3)
    .flatMap((example) => [
      `      ${describeExample(example)}`,
      ...example.frames.slice(0, 4).map((frame) => `    ${frame.replace(scratch, "")}`),
    ]);
  return [`    ${key}: ${reason ?? "UNEXPECTED"}`, ...details];
}

export function summarise(runs) {
  const heading = ["Package", "Files", "Sites guarded", "Parameters and results", "Own tests passing", "Violations"];
  const rows = runs.map(({ title, files, coverage, tests, violations }) => [
    title,
    files,
    count(coverage.guarded),
    percent(coverage.share),
    passed(tests.unguarded) ? `${count(passed(tests.guarded))} of ${count(passed(tests.unguarded))}` : "none shipped",
    violations.length,
  ]);
  return table([heading, ...rows]);
}
