import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildGuarded, buildUnguarded } from "./build.js";
import { measureCoverage } from "./coverage.js";
import { execute, unguardedTests } from "./execute.js";
import { distinctViolations } from "./judge.js";

/** Runs a package's workload and tests with and without guards, and then its wrong call. */
export async function runPackage(pkg, options) {
  const unguarded = await buildUnguarded(pkg);
  const { folder, files, sites, warnings, crashes } = await buildGuarded(pkg, options);
  const [worked, tested] = ["workload", "tests"].map((task) => execute(task, pkg, folder));
  const violations = [...worked.violations, ...tested.violations];
  const workload = { unguarded: execute("workload", pkg, unguarded.folder).results, guarded: worked.results };
  const tests = { unguarded: unguardedTests(pkg, unguarded.folder), guarded: tested.results };
  if (pkg.test && !Object.values(tests.unguarded).includes("passed")) throw new Error(`No test of ${pkg.npm} passed.`);

  const expected = readJson(join(pkg.folder, "expected.json"));
  const known = new Set(violations.map(({ key }) => key));
  // Loading the package may break a type too. The wrong call's own violation is the first one that is new.
  const reported = execute("wrongCall", pkg, folder).violations;
  const caught = reported.find(({ key, path }) => path === pkg.wrongCall.path || !known.has(key));
  return {
    title: `${pkg.npm} ${readJson(join(folder, "package.json")).version}`,
    options,
    files,
    warnings,
    crashes,
    workload,
    tests,
    expected,
    coverage: measureCoverage(sites),
    violations: distinctViolations(violations, expected),
    wrongCall: { ...pkg.wrongCall, caught },
  };
}

function readJson(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}
