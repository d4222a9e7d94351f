/** The share of annotated parameters and results that must be guarded. */
export const leastShare = 0.95;

export function measureCoverage(sites) {
  const isGuarded = (site) => site.status !== "unchecked";
  const causeOf = (site) => site.gaps[0]?.cause ?? "no cause given";
  const annotated = sites
    .filter((site) => site.kind === "argument" || site.kind === "return")
    .filter((site) => isGuarded(site) || causeOf(site) !== "accepts-everything");
  const guarded = sites.filter(isGuarded);
  const skipped = sites.filter((site) => !isGuarded(site));
  return {
    guarded: guarded.length,
    guardedByKind: tally(guarded.map((site) => site.kind)),
    skipped: skipped.length,
    skippedByCause: tally(skipped.map(causeOf)),
    share: annotated.filter(isGuarded).length / annotated.length,
  };
}

/** Each name with its count, the commonest first. */
export function tally(names) {
  const counts = new Map();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}
