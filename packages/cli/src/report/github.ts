import { appendFileSync } from "node:fs";
import { messageOf } from "../errors.js";
import { pathFrom } from "../files.js";
import { paintFor, printable, tell } from "../text.js";
import { causesOf, linesOf, type Cause } from "./causes.js";
import { failuresOf, repositoryRoot, type Report } from "./report.js";
import { terminalReport } from "./terminal.js";

/** GitHub drops a summary of over 1 MiB, and a character may take three bytes. */
const LONGEST_SUMMARY = 300_000;

/** Workflow commands, which GitHub Actions shows as annotations on the lines concerned. */
export function githubReport(report: Report): string {
  const root = repositoryRoot();
  const failures = failuresOf(report).map((text) => `::error title=Typewarden::${escapeLine(text)}\n`);
  return [...failures, ...causesOf(report.fresh).map((cause) => annotation(cause, root))].join("");
}

/** GitHub shows only ten annotations for a step, so the whole report goes to the step's summary too. */
export function addToStepSummary(report: Report): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  const whole = terminalReport(report, paintFor({})).trim();
  const text = whole.length > LONGEST_SUMMARY ? `${whole.slice(0, LONGEST_SUMMARY)}\n… The rest is in the log.` : whole;
  // Within a fence that is longer than any run of backticks in it, the program's data stays text.
  const fence = (text.match(/`+/g) ?? []).reduce(
    (longest, run) => (run.length < longest.length ? longest : `${run}\``),
    "```",
  );
  try {
    appendFileSync(file, `\n## Typewarden\n\n${fence}text\n${text}\n${fence}\n`);
  } catch (error) {
    tell(`Cannot add the report to the step's summary: ${messageOf(error)}`);
  }
}

function annotation(cause: Cause, root: string): string {
  const { at, title } = cause;
  const file = escapeProperty(pathFrom(root, at.file));
  const message = [title, ...linesOf(cause, root).map(({ text }) => text)].map(escapeLine).join("%0A");
  return `::error file=${file},line=${at.line},col=${at.column},title=TypeViolation::${message}\n`;
}

function escapeLine(text: string): string {
  return printable(text).replaceAll("%", "%25");
}

function escapeProperty(text: string): string {
  return escapeLine(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
}
