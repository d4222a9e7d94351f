import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { BASELINE_VERSION, defaultBaselineFrom, readBaseline, type Baseline } from "@typewarden/babel";
import { isWithin } from "@typewarden/bundlers";
import type { KnownFault } from "@typewarden/shape";
import { wrongCall } from "../errors.js";
import { ensureWritable, packageFolder, writeAtomically } from "../files.js";
import type { Run } from "../observe/collect.js";
import type { Finding } from "../observe/observations.js";
import { succeeded } from "../process/ending.js";
import { whoseSitesAreGone, whoseSitesRan } from "./gone.js";
import { compare, withFindings } from "./items.js";

export interface BaselineChoice {
  file: string;
  update: boolean;
  /** The package that is checked, where the baseline is a whole workspace's. */
  part?: string;
}

/** What a baseline made of a run. */
export interface BaselineVerdict extends BaselineChoice {
  /** The version that the file had before the run. */
  version: number;
  known: Finding[];
  /** What an update took in. */
  added: Finding[];
  /** Items whose sites ran without their faults, or exist no more. An update has removed them. */
  gone: KnownFault[];
  /** The other items that the run did not meet, which proves nothing about them. */
  unconfirmed: KnownFault[];
}

/**
 * Picks the baseline, if there is one, and refuses a bad one before the command has taken its time. `configured` is the
 * one that the project's guards read.
 */
export function chooseBaseline(
  named: string | false | undefined,
  configured: string | false,
  update: boolean,
): BaselineChoice | undefined {
  if (named === false) {
    if (update) throw wrongCall("--update-baseline and --no-baseline contradict each other. Give one of them.");
    return undefined;
  }
  const nearest = defaultBaselineFrom(process.cwd());
  const file = resolve(named ?? (configured || nearest));
  if (!update && !existsSync(file)) {
    if (named === undefined) return undefined;
    throw wrongCall(`There is no baseline at ${file}. Add --update-baseline to create it.`);
  }
  readBaseline(file);
  if (update) ensureWritable(file);
  const isShared = named === undefined && !isWithin(dirname(nearest), file);
  return { file, update, ...(isShared && { part: dirname(nearest) }) };
}

export function applyBaseline(choice: BaselineChoice, run: Run): { fresh: Finding[]; baseline: BaselineVerdict } {
  const { file, update, part } = choice;
  // Read again: the file may have been edited while the command ran.
  const before = readBaseline(file);
  const folder = dirname(file);
  const { fresh, known, unmet } = compare(run, before.violations, folder);
  const isInPart = (item: KnownFault) => !part || isWithin(part, resolve(folder, item.file));
  const isComplete = run.guardsRan && succeeded(run.ending) && !run.interrupted && run.lostIn === undefined;

  const candidates = isComplete ? unmet.filter(isInPart) : [];
  const gone = new Set(whoseSitesRan(candidates, run, folder));
  // To look for the sites of all the others takes reading their files, which is not worth the time of a mere report.
  const others = update ? candidates.filter((item) => !gone.has(item)) : [];
  for (const item of whoseSitesAreGone(others, folder, part ?? packageFolder())) gone.add(item);

  if (update && (isComplete || fresh.length > 0)) {
    const kept = before.violations.filter((item) => !gone.has(item));
    const ranWhole = (item: KnownFault) => isComplete && whoseSitesRan([item], run, folder).length > 0;
    writeBaseline(file, before, withFindings(kept, run.findings, folder, ranWhole));
  }
  const unconfirmed = unmet.filter((item) => isInPart(item) && !gone.has(item));
  const added = update ? fresh : [];
  return {
    fresh: update ? [] : fresh,
    baseline: { ...choice, version: before.version, known, added, gone: [...gone], unconfirmed },
  };
}

/** Leaves the file alone when it already says the same, so that its formatting stays. */
function writeBaseline(file: string, before: Baseline, violations: KnownFault[]): void {
  const after = { ...before, version: BASELINE_VERSION, violations };
  if (existsSync(file) && JSON.stringify(before) === JSON.stringify(after)) return;
  writeAtomically(file, `${JSON.stringify(after, null, 2)}\n`);
}
