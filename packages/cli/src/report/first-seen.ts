import { bySite, type Finding } from "../check/findings.js";

/** A finding, and the number of sites that its bad values went on to. */
export interface FirstSeen extends Finding {
  laterSites: number;
}

/** Leaves out each finding whose bad values were all met earlier, by another of these. */
export function firstSeen(findings: Finding[]): FirstSeen[] {
  const ways = findings.flatMap((finding) => finding.ways.map((way) => ({ ...way, finding })));
  const leaders = new Map<string, Finding>();
  const followers = new Map<Finding, Finding[]>();
  for (const { trail, finding } of ways.sort((a, b) => a.order - b.order)) {
    const leader = leaders.get(trail) ?? finding;
    leaders.set(trail, leader);
    if (!followers.has(leader)) followers.set(leader, []);
    if (leader !== finding) followers.get(leader)!.push(finding);
  }
  return findings
    .filter((finding) => followers.has(finding))
    .map((finding) => ({ ...finding, laterSites: bySite(followers.get(finding)!).length }));
}
