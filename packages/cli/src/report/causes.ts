/** People read causes: what is mended once, however many sites met it. */
import { causeOf, foldedPattern, groupBy, titleOf, type Group, type Location } from "@typewarden/shape";
import { pathFrom } from "../files.js";
import { compareLocations, placeKeyOf, type Finding } from "../observe/observations.js";
import { counted } from "../text.js";

/** How many sites and tests are named for one cause. */
const NAMED = 3;

const EXAMPLES = 10;

export interface Cause {
  /** The member's declaration, or else the site. */
  at: Location;
  /** Such as `Post.writer gets null`, or else the site's headline. */
  title: string;
  count: number;
  findings: Group<Finding>;
}

/** In the order of their places. */
export function causesOf(findings: Finding[]): Cause[] {
  const causes = groupBy(findings, ({ site, fault }) => [causeOf(site, fault)]).map((group) => {
    const [{ site, fault, headline }] = group;
    return {
      at: fault.memberAt ?? site.declaredAt,
      title: titleOf(fault) ?? headline,
      count: timesOf(group),
      findings: group,
    };
  });
  return causes.sort((a, b) => compareLocations(a.at, b.at));
}

/** What is said of a cause below its title. Paths start at `folder`. */
export function linesOf({ findings }: Cause, folder: string): { text: string; isFault?: true }[] {
  const sites = groupBy(findings, ({ site }) => [placeKeyOf(site)]);
  const lines = sites.slice(0, NAMED).flatMap((group) => {
    const [{ site, fault, headline, promisedBy }] = group;
    const notes = [
      ...(fault.memberAt ? [`${headline}, at ${describeLocation(site.declaredAt, folder)}`] : []),
      ...(promisedBy ? [`requested by ${promisedBy.subject}(), at ${describeLocation(promisedBy, folder)}`] : []),
      describeOccurrences(group, folder),
      ...describeTests([...new Set(group.flatMap(({ tests }) => tests))]),
    ];
    return [...examplesOf(group).map((text) => ({ text, isFault: true as const })), ...notes.map((text) => ({ text }))];
  });
  return sites.length > NAMED ? [...lines, { text: `and at ${counted(sites.length - NAMED, "more site")}` }] : lines;
}

/** The shortest path to each member that is wrong. A site is a cause only where the project declares none of them. */
function examplesOf(findings: Finding[]): string[] {
  const shortestFirst = findings.map(({ fault }) => fault).sort((a, b) => a.path.length - b.path.length);
  const members = groupBy(shortestFirst, ({ member, pathPattern, expected }) => [
    member ?? foldedPattern(pathPattern) + expected,
  ]);
  const details = members.slice(0, EXAMPLES).map(([{ detail }]) => detail);
  return members.length > EXAMPLES ? [...details, `and ${counted(members.length - EXAMPLES, "more member")}`] : details;
}

function describeOccurrences(findings: Group<Finding>, folder: string): string {
  const [{ site, caller }] = findings;
  const count = timesOf(findings);
  const { size } = new Set(findings.flatMap(({ laterSites }) => [...laterSites]));
  const how = `${count > 1 ? "first " : ""}${site.kind === "write" ? "from" : "called from"}`;
  // That a framework has called a component tells nobody anything.
  const from =
    caller && !/[\\/]node_modules[\\/]/.test(caller.file) ? `, ${how} ${describeLocation(caller, folder)}` : "";
  return `${counted(count, "time")}${from}${size > 0 ? `; then at ${counted(size, "later site")}` : ""}`;
}

function describeTests(tests: string[]): string[] {
  const named = tests.slice(0, NAMED).map((test) => `in the test "${test}"`);
  return tests.length > NAMED ? [...named, `and in ${counted(tests.length - NAMED, "more test")}`] : named;
}

function timesOf(findings: Finding[]): number {
  return findings.reduce((sum, { count }) => sum + count, 0);
}

export function describeLocation({ file, line, column }: Location, folder: string): string {
  return `${pathFrom(folder, file)}:${line}:${column}`;
}
