import { dirname, resolve } from "node:path";
import { codeFrame } from "@typewarden/bundlers";
import type { KnownFault, RunningSite } from "@typewarden/shape";
import type { BaselineVerdict } from "../baseline/apply.js";
import { localPath } from "../files.js";
import type { Coverage } from "../observe/coverage.js";
import { placeKeyOf } from "../observe/observations.js";
import { describeEnding, succeeded } from "../process/ending.js";
import { counted, printable, type Paint, textOf } from "../text.js";
import { causesOf, describeLocation, linesOf, type Cause } from "./causes.js";
import { describePercentage, failuresOf, violationsOf, type Report } from "./report.js";

const setUp = `Run "typewarden init", or add Typewarden to the tool that compiles your code:
  Vitest, Vite  plugins: [typewarden()], imported from "typewarden/vite"
  Jest          transform: { "\\\\.[cm]?[jt]sx?$": "typewarden/jest" }
  Node          node --import typewarden/register
  Babel         plugins: ["typewarden/babel"]
If it is there already, see that the command calls some annotated code, that include and exclude leave that code in, and
that the command builds it anew. A container must be given NODE_OPTIONS, TYPEWARDEN and TYPEWARDEN_COLLECTOR. A page must
be allowed to connect to 127.0.0.1: see its Content-Security-Policy.`;

export function terminalReport(report: Report, paint: Paint): string {
  const { fresh, baseline, coverage } = report;
  return textOf([
    ...causesOf([...fresh, ...(baseline?.added ?? [])]).map((cause) => causeLines(cause, report.redact, paint)),
    baseline ? goneLines(baseline) : [],
    coverage ? coverageLines(coverage) : [],
    ...gaveUpParagraphs(report.gaveUp),
    adviceLines(report),
    [...verdictLines(report, paint), ...commandLines(report)],
  ]);
}

function causeLines(cause: Cause, redact: boolean, paint: Paint): string[] {
  const { at, title, findings } = cause;
  const cwd = process.cwd();
  // The lines around a site may spell out the very values that are to be hidden.
  const isHidden = redact || findings.some(({ fault }) => fault.isHidden);
  return [
    `${paint.cyan(printable(describeLocation(at, cwd)))}  ${paint.bold(printable(title))}`,
    ...codeFrame(at, isHidden ? 0 : 1).map((line) => `  ${line.startsWith(">") ? line : paint.dim(line)}`),
    ...linesOf(cause, cwd).map(({ text, isFault }) =>
      isFault ? `  ${paint.red(printable(text))}` : `    ${paint.dim(printable(text))}`,
    ),
  ];
}

function goneLines({ file, gone, update }: BaselineVerdict): string[] {
  if (gone.length === 0) return [];
  const faults = counted(gone.length, "known fault is", "known faults are");
  const remedy = `--update-baseline removes ${gone.length > 1 ? "them" : "it"}`;
  const heading = update ? `${faults} gone, and removed:` : `${faults} gone (${remedy}):`;
  return [heading, ...gone.map((item) => `  ${printable(describeItem(item, dirname(file)))}`)];
}

function describeItem(
  { file, subject, kind, pathPattern, expected, receivedKind }: KnownFault,
  folder: string,
): string {
  const got = receivedKind ? `, got ${receivedKind}` : "";
  return `${localPath(resolve(folder, file))}  ${subject}, ${kind} ${pathPattern}: expected ${expected}${got}`;
}

function coverageLines(coverage: Coverage): string[] {
  const { entries, missed } = coverage;
  if (entries === 0) return ['No entry has a guard, so there is no coverage to measure. See "typewarden explain".'];
  const ran = `${entries - missed.length} of ${counted(entries, "entry", "entries")} ran (${describePercentage(coverage)}).`;
  const listed = (heading: string, sites: typeof missed) =>
    sites.length > 0 ? [heading, ...sites.map((site) => `${siteLine(site)}: ${printable(site.expected)}`)] : [];
  // Those that matter most come last, where a terminal leaves them in view.
  return [
    ...listed(
      "Entries that never ran, of values that the program takes on trust:",
      missed.filter(({ outside }) => !outside),
    ),
    ...listed(
      "Entries that never ran, of outside data:",
      missed.filter(({ outside }) => outside),
    ),
    ran,
  ];
}

const gaveUpHeadings = {
  "large-values": "These sites had too many large values to check them all in full. --mode exhaustive does, at a cost:",
  getters:
    'These entries got outside data with members behind getters, which passed unchecked. getters: "read" checks them:',
};

function gaveUpParagraphs(sites: RunningSite[]): string[][] {
  return Object.entries(gaveUpHeadings).map(([reason, heading]) => {
    const lines = new Set(sites.filter((site) => site.reason === reason).map(siteLine));
    return lines.size > 0 ? [heading, ...lines] : [];
  });
}

function siteLine({ at, subject }: RunningSite): string {
  return printable(`  ${describeLocation(at, process.cwd())}  ${subject}`);
}

function adviceLines({ fresh, baseline }: Report): string[] {
  const lines: string[] = [];
  if (fresh.some(({ fault, inOutsideData }) => fault.memberAt && inOutsideData.length > 0))
    lines.push('Where the data is right and the type is not, "typewarden fix" with the same command shows the edits.');
  if (fresh.length > 0 && baseline?.version === 1)
    lines.push(
      "The baseline has version 1, in which a known fault hid the others of its value, so these may not be new.",
      "Read them, and then run with --update-baseline.",
    );
  return lines;
}

function verdictLines(report: Report, paint: Paint): string[] {
  const { guardsRan, lostIn, interrupted, fresh, baseline } = report;
  const failures = failuresOf(report).map((text) => paint.red(`typewarden: ${printable(text)}`));
  if (!guardsRan) return interrupted || lostIn !== undefined || report.compiled > 0 ? failures : [...failures, setUp];
  if (lostIn !== undefined && fresh.length === 0 && !baseline?.update) return failures;
  const noun = baseline ? "new violation" : "violation";
  const sites = counted(new Set(fresh.map(({ site }) => placeKeyOf(site))).size, "site");
  const found = `${counted(violationsOf(fresh).length, noun)} at ${sites}, with ${counted(causesOf(fresh).length, "cause")}`;
  const verdict = fresh.length > 0 ? paint.red(`typewarden: ${found}.`) : paint.green(`typewarden: no ${noun}s.`);
  if (!baseline) return [verdict, ...failures];

  const { file, update, known, added, gone } = baseline;
  const name = printable(localPath(file));
  const outcome = update
    ? `typewarden: ${name}: ${added.length} added, ${gone.length} removed, ${known.length} already known.`
    : `${verdict} ${counted(known.length, "known fault")} in ${name}.`;
  return [outcome, ...failures];
}

function commandLines({ ending, interrupted, baseline }: Report): string[] {
  const faults = counted(baseline?.unconfirmed.length ?? 0, "known fault");
  const hasUnconfirmed = Boolean(baseline?.unconfirmed.length);
  if (succeeded(ending) && !interrupted)
    return hasUnconfirmed && baseline?.update ? [`Kept ${faults} that this run could not rule out.`] : [];
  const what = `The command ${succeeded(ending) ? "was interrupted" : describeEnding(ending)}`;
  if (!hasUnconfirmed) return [`${what}.`];
  return [`${what}, so it may not have reached the ${faults} that did not occur. None is taken as gone.`];
}
