import type { GapCause, SiteReport } from "@typewarden/shape";
import type { Survey } from "./survey.js";

/** A site's status, with those set apart whose type leaves nothing to check. */
export type Status = SiteReport["status"] | "acceptsEverything";

export interface Totals extends Record<Status, number> {
  files: number;
  sites: number;
  /** The sites where a value is taken on trust as a type that does not accept everything, and those with no guard. */
  entries: number;
  uncheckedEntries: number;
  /** How many partly checked or unchecked sites have a gap of each cause, the commonest first. */
  causes: Partial<Record<GapCause, number>>;
}

export function statusOf({ status, gaps }: SiteReport): Status {
  const open = gaps.length > 0 && gaps.every((gap) => gap.cause === "accepts-everything");
  return open ? "acceptsEverything" : status;
}

export function totalsOf({ files }: Survey): Totals {
  const sites = files.flatMap((file) => file.sites);
  const counts = { full: 0, partial: 0, unchecked: 0, acceptsEverything: 0 };
  const causes = new Map<GapCause, number>();
  for (const site of sites) {
    const status = statusOf(site);
    counts[status]++;
    if (status === "acceptsEverything") continue;
    for (const cause of new Set(site.gaps.map((gap) => gap.cause))) causes.set(cause, (causes.get(cause) ?? 0) + 1);
  }
  const commonestFirst = [...causes].sort(([, a], [, b]) => b - a);
  const entries = sites.filter((site) => site.entry && statusOf(site) !== "acceptsEverything");
  const uncheckedEntries = entries.filter(({ status }) => status === "unchecked").length;
  return {
    files: files.length,
    sites: sites.length,
    ...counts,
    entries: entries.length,
    uncheckedEntries,
    causes: Object.fromEntries(commonestFirst),
  };
}
