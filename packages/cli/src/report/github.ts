import type { Finding } from "../check/findings.js";
import { pathFrom } from "../files.js";
import { printable } from "../text.js";
import { linesOf, noGuardsRan, repositoryRoot, type Report } from "./report.js";

/** Workflow commands, which GitHub Actions shows as annotations on the lines concerned. */
export function githubReport({ guardsRan, fresh }: Report): string {
  if (!guardsRan) return `::error title=Typewarden::${noGuardsRan}\n`;
  const root = repositoryRoot();
  return fresh.map((finding) => annotation(finding, root)).join("");
}

function annotation(finding: Finding, root: string): string {
  const { site } = finding;
  const file = escapeProperty(pathFrom(root, site.file));
  const message = linesOf(finding, root).map(escapeLine).join("%0A");
  return `::error file=${file},line=${site.line},col=${site.column},title=TypeViolation::${message}\n`;
}

function escapeLine(text: string): string {
  return printable(text).replaceAll("%", "%25");
}

function escapeProperty(text: string): string {
  return escapeLine(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
}
