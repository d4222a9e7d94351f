import { dirname, resolve } from "node:path";
import type { BaselineEntry as Entry } from "@typewarden/babel";
import { codeFrame } from "@typewarden/bundlers";
import type { Group } from "@typewarden/shape";
import type { BaselineVerdict } from "../baseline/apply.js";
import { bySite } from "../check/findings.js";
import { pathFrom } from "../files.js";
import { describeEnding, succeeded } from "../process/ending.js";
import { counted, printable, withoutCommands, type Paint } from "../text.js";
import { firstSeen, type FirstSeen } from "./first-seen.js";
import { describeLocation, describeOccurrences, noGuardsRan, type Report } from "./report.js";

const setUp = `Run "typewarden init", or add Typewarden to the tool that compiles your code:
  Vitest, Vite  plugins: [typewarden()], imported from "typewarden/vite"
  Jest          transform: { "\\\\.[cm]?[jt]sx?$": "typewarden/jest" }
  Node          node --import typewarden/register
  Babel         plugins: ["typewarden/babel"]
If it is there already, see that include and exclude leave some annotated code, that the command builds that code anew,
and that it passes NODE_OPTIONS, TYPEWARDEN and TYPEWARDEN_COLLECTOR on to Node. A page must be allowed to connect to
127.0.0.1: see its Content-Security-Policy.`;

export function terminalReport(report: Report, paint: Paint): string {
  const sites = bySite(firstSeen([...report.fresh, ...(report.baseline?.added ?? [])]));
  const paragraphs = [
    ...sites.map((findings) => siteLines(findings, report.redact, paint)),
    report.baseline ? goneLines(report.baseline) : [],
    [...verdictLines(report, paint), ...commandLines(report)],
  ];
  const shown = paragraphs.filter((lines) => lines.length > 0);
  return withoutCommands(shown.map((lines) => `\n${lines.join("\n")}\n`).join(""));
}

function siteLines(findings: Group<FirstSeen>, redact: boolean, paint: Paint): string[] {
  const [{ site, example }] = findings;
  const cwd = process.cwd();
  // The lines around a site may spell out the very values that are to be hidden.
  const frame = codeFrame(site, redact ? 0 : 1);
  return [
    `${paint.cyan(printable(describeLocation(site, cwd)))}  ${paint.bold(printable(example.headline))}`,
    ...frame.map((line) => `  ${line.startsWith(">") ? line : paint.dim(line)}`),
    ...findings.flatMap((finding) => [
      `  ${paint.red(printable(finding.example.detail))}`,
      `    ${paint.dim(printable(describeOccurrences(finding, cwd) + describeLaterSites(finding)))}`,
    ]),
  ];
}

function describeLaterSites({ laterSites }: FirstSeen): string {
  return laterSites > 0 ? `; then at ${counted(laterSites, "later site")}` : "";
}

function goneLines({ file, gone, update }: BaselineVerdict): string[] {
  if (gone.length === 0) return [];
  const entries = counted(gone.length, "baseline entry is", "baseline entries are");
  const heading = update ? `${entries} gone, and removed:` : `${entries} gone (--update-baseline removes them):`;
  return [heading, ...gone.map((entry) => `  ${printable(describeEntry(entry, dirname(file)))}`)];
}

function describeEntry({ file, subject, kind, pathPattern, expected, receivedKind }: Entry, folder: string): string {
  const got = receivedKind ? `, got ${receivedKind}` : "";
  return `${pathFrom(process.cwd(), resolve(folder, file))}  ${subject}, ${kind} ${pathPattern}: expected ${expected}${got}`;
}

function verdictLines({ guardsRan, interrupted, fresh, baseline }: Report, paint: Paint): string[] {
  if (!guardsRan) return [paint.red(`typewarden: ${noGuardsRan}`), ...(interrupted ? [] : [setUp])];
  const noun = baseline ? "new violation" : "violation";
  const times = fresh.reduce((sum, { count }) => sum + count, 0);
  const sites = counted(bySite(fresh).length, "site");
  const found = `${counted(firstSeen(fresh).length, noun)} at ${sites}, ${counted(times, "time")}`;
  const verdict = fresh.length > 0 ? paint.red(`typewarden: ${found}.`) : paint.green(`typewarden: no ${noun}s.`);
  if (!baseline) return [verdict];

  const { file, update, known, added, gone } = baseline;
  const name = printable(pathFrom(process.cwd(), file));
  return update
    ? [`typewarden: ${name}: ${added.length} added, ${gone.length} removed, ${known.length} already known.`]
    : [`${verdict} ${counted(known.length, "known one")} in ${name}.`];
}

function commandLines({ ending, interrupted, baseline }: Report): string[] {
  if (succeeded(ending) && !interrupted) return [];
  const what = `The command ${succeeded(ending) ? "was interrupted" : describeEnding(ending)}`;
  if (!baseline?.unconfirmed.length) return [`${what}.`];
  const entries = counted(baseline.unconfirmed.length, "baseline entry", "baseline entries");
  return [`${what}, so it may not have reached the ${entries} that did not occur. None is taken as gone.`];
}
