import type { Location } from "@typewarden/shape";
import type { BaselineVerdict } from "../baseline/apply.js";
import type { Finding } from "../check/findings.js";
import { nearestFolderWith, pathFrom } from "../files.js";
import type { CommandResult } from "../process/run-command.js";
import { counted } from "../text.js";

/** The result of `check`, which every format shows. */
export interface Report extends CommandResult {
  guardsRan: boolean;
  redact: boolean;
  /** The violations that fail the run. */
  fresh: Finding[];
  baseline?: BaselineVerdict;
}

export const noGuardsRan = "No guarded module ran, so nothing was checked.";

/** The message of an annotation or a SARIF result. */
export function linesOf(finding: Finding, folder: string): string[] {
  return [finding.example.headline, finding.example.detail, describeOccurrences(finding, folder)];
}

export function describeOccurrences({ fault, count, caller }: Finding, folder: string): string {
  const how = `${count > 1 ? "first " : ""}${fault.kind === "write" ? "from" : "called from"}`;
  const from = caller ? `, ${how} ${describeLocation(caller, folder)}` : "";
  return `${counted(count, "time")}${from}`;
}

export function describeLocation({ file, line, column }: Location, folder: string): string {
  return `${pathFrom(folder, file)}:${line}:${column}`;
}

/** Code hosts want paths from the top of the checkout, wherever in it the command runs. */
export function repositoryRoot(): string {
  return nearestFolderWith(".git", process.cwd()) ?? (process.env.GITHUB_WORKSPACE || process.cwd());
}
