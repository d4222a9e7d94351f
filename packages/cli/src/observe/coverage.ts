import type { RunningSite } from "@typewarden/shape";
import { wrongCall } from "../errors.js";
import { packageFolder } from "../files.js";
import { tell } from "../text.js";
import { hasGuard } from "../explain/survey.js";
import { membershipIn, sitesIn, type SourceSite } from "./sites.js";

/** How many of the project's entries a run reached. */
export interface Coverage {
  entries: number;
  missed: SourceSite[];
  /** The percentage that must have run. */
  minimum: number | undefined;
}

export function parsePercentage(text: string): number {
  if (/^\d+(\.\d+)?%?$/.test(text) && parseFloat(text) <= 100) return parseFloat(text);
  throw wrongCall(`--min-coverage takes a percentage from 0 to 100, not "${text}".`);
}

export function coverageOf(ran: RunningSite[], minimum: number | undefined): Coverage {
  const { sites, errors } = sitesIn([packageFolder()]);
  for (const error of new Set(errors)) tell(`Coverage leaves out what cannot be read: ${error}`);
  const entries = sites.filter((site) => site.entry && hasGuard(site));
  const hasRun = membershipIn(ran);
  return { entries: entries.length, missed: entries.filter((site) => !hasRun(site)), minimum };
}

/** Where there is no entry, a run has proved nothing about outside data, and reaches no minimum. */
export function percentageOf({ entries, missed }: Coverage): number {
  return entries === 0 ? 0 : (100 * (entries - missed.length)) / entries;
}

export function isTooLow(coverage: Coverage | undefined): boolean {
  return coverage?.minimum !== undefined && percentageOf(coverage) < coverage.minimum;
}
