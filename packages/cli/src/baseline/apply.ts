import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Finding } from "../check/findings.js";
import { wrongCall } from "../errors.js";
import { ensureWritable, nearestFolderWith } from "../files.js";
import { compare, updated, type Entry } from "./entries.js";
import { readBaseline, writeBaseline } from "./file.js";

const defaultName = "typewarden-baseline.json";

export interface BaselineChoice {
  file: string;
  update: boolean;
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

/** Picks the baseline, if there is one, and refuses a bad one before the command has taken its time. */
export function chooseBaseline(named: string | false | undefined, update: boolean): BaselineChoice | undefined {
  if (named === false) {
    if (update) throw wrongCall("--update-baseline and --no-baseline contradict each other. Give one of them.");
    return undefined;
  }
  const cwd = process.cwd();
  const file = resolve(named ?? join(nearestFolderWith("package.json", cwd) ?? cwd, defaultName));
  if (!update && !existsSync(file)) {
    if (named === undefined) return undefined;
    throw wrongCall(`There is no baseline at ${file}. Add --update-baseline to create it.`);
  }
  readBaseline(file);
  if (update) ensureWritable(file);
  return { file, update };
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
  if (choice.update && (complete || fresh.length > 0)) {
    writeBaseline(choice.file, before, updated(before.violations, findings, folder, complete));
  }
  return {
    fresh: choice.update ? [] : fresh,
    baseline: {
      ...choice,
      known,
      added: choice.update ? fresh : [],
      gone: complete ? unseen : [],
      unconfirmed: complete ? [] : unseen,
    },
  };
}
