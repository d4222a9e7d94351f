import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { defaultBaselineFrom, readBaseline, type Baseline, type BaselineEntry as Entry } from "@typewarden/babel";
import { isWithin } from "@typewarden/bundlers";
import type { Finding } from "../check/findings.js";
import { wrongCall } from "../errors.js";
import { ensureWritable, writeAtomically } from "../files.js";
import { compare, updated } from "./entries.js";

export interface BaselineChoice {
  file: string;
  update: boolean;
  /** The package that is checked, where the baseline is a whole workspace's. */
  part?: string;
}

/** What a baseline made of a run. */
export interface BaselineVerdict extends BaselineChoice {
  known: Finding[];
  /** What an update took in. */
  added: Finding[];
  /** Entries that a complete run did not meet. An update has removed them. */
  gone: Entry[];
  /** Entries that a failed or interrupted run did not meet, which proves nothing about them. */
  unconfirmed: Entry[];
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

export function applyBaseline(
  choice: BaselineChoice,
  findings: Finding[],
  complete: boolean,
): { fresh: Finding[]; baseline: BaselineVerdict } {
  // Read again: the file may have been edited while the command ran.
  const before = readBaseline(choice.file);
  const folder = dirname(choice.file);
  const { fresh, known, unseen } = compare(findings, before.violations, folder);
  const isInPart = ({ file }: Entry) => !choice.part || isWithin(choice.part, resolve(folder, file));
  if (choice.update && (complete || fresh.length > 0)) {
    writeBaseline(
      choice.file,
      before,
      updated(before.violations, findings, folder, (entry) => complete && isInPart(entry)),
    );
  }
  return {
    fresh: choice.update ? [] : fresh,
    baseline: {
      ...choice,
      known,
      added: choice.update ? fresh : [],
      gone: complete ? unseen.filter(isInPart) : [],
      unconfirmed: complete ? [] : unseen.filter(isInPart),
    },
  };
}

/** Leaves the file alone when it already says the same, so that its formatting stays. */
function writeBaseline(file: string, before: Baseline, violations: Entry[]): void {
  if (existsSync(file) && JSON.stringify(before.violations) === JSON.stringify(violations)) return;
  writeAtomically(file, `${JSON.stringify({ ...before, violations }, null, 2)}\n`);
}
