import { groupBy, type Group } from "@typewarden/shape";
import type { BaselineVerdict } from "../baseline/apply.js";
import { nearestFolderWith } from "../files.js";
import type { Run } from "../observe/collect.js";
import { isTooLow, percentageOf, type Coverage } from "../observe/coverage.js";
import { compareLocations, type Finding } from "../observe/observations.js";
import { compareText, counted } from "../text.js";

/** The result of `check`, which every format shows. */
export interface Report extends Run {
  /** The faults that fail the run. */
  fresh: Finding[];
  baseline?: BaselineVerdict;
  coverage: Coverage | undefined;
}

/** Why a run fails, apart from its faults and its command. */
export function failuresOf({ guardsRan, compiled, lostIn, coverage }: Run & Partial<Report>): string[] {
  const failures: string[] = [];
  if (lostIn !== undefined)
    failures.push(`What guards found in ${lostIn} could not all be recorded, so this report is incomplete.`);
  else if (!guardsRan && compiled > 0)
    failures.push(
      `${counted(compiled, "module was", "modules were")} compiled with guards, but no guard ran, so nothing was checked.`,
    );
  else if (!guardsRan) failures.push("No guarded module ran a guard, so nothing was checked.");
  if (coverage && isTooLow(coverage))
    failures.push(
      `${coverage.entries > 0 ? `Only ${describePercentage(coverage)} of the entries ran` : "No entry has a guard"}, and --min-coverage asks for ${coverage.minimum}%.`,
    );
  return failures;
}

/** Rounded down, so that it never seems to reach a minimum that it misses. */
export function describePercentage(coverage: Coverage): string {
  return `${Math.floor(10 * percentageOf(coverage)) / 10}%`;
}

/** The faults that came together, in the order of their sites. */
export function violationsOf(findings: Finding[]): Group<Finding>[] {
  const violations = groupBy(findings, ({ violation }) => [violation]);
  return violations.sort(
    ([a], [b]) =>
      compareLocations(a.site.declaredAt, b.site.declaredAt) || compareText(a.fault.pathPattern, b.fault.pathPattern),
  );
}

/** Code hosts want paths from the top of the checkout, wherever in it the command runs. */
export function repositoryRoot(): string {
  return nearestFolderWith(".git", process.cwd()) ?? (process.env.GITHUB_WORKSPACE || process.cwd());
}
