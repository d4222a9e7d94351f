import { describeGap, gapReasons, type GapCause, type SiteReport } from "@typewarden/shape";
import { localPath } from "../files.js";
import { counted, printable, printableJson, withoutCommands, type Paint } from "../text.js";
import { hasGuard, type Survey, type SurveyedFile } from "./survey.js";
import { statusOf, type Status, type Totals } from "./totals.js";

const statuses = {
  full: { label: "fully checked", colour: "green" },
  partial: { label: "partly checked", colour: "yellow" },
  unchecked: { label: "unchecked", colour: "red" },
  acceptsEverything: { label: "accepts anything", colour: "dim" },
} as const satisfies Record<Status, { label: string; colour: keyof Paint }>;

const labelWidth = Math.max(...Object.values(statuses).map(({ label }) => label.length));

export function terminalListing(survey: Survey, totals: Totals, paint: Paint): string {
  const paragraphs = [
    ...survey.files.filter(({ sites }) => sites.length > 0).map((file) => fileLines(file, paint)),
    totalLines(
      totals,
      survey.files.flatMap(({ sites }) => sites).filter((site) => site.entry && hasGuard(site)).length,
    ),
  ];
  return withoutCommands(`${paragraphs.map((lines) => lines.join("\n")).join("\n\n")}\n`);
}

export function jsonListing({ files, excluded, errors }: Survey, totals: Totals): string {
  const listed = files.map(({ file, sites, warnings }) => ({ file, sites: sites.map(siteData), warnings }));
  return printableJson({ version: 1, files: listed, excluded, errors, totals });
}

function siteData(site: SiteReport): object {
  const { kind, subject, path, expected, position, declaredAt, gaps, entry = false } = site;
  return {
    kind,
    subject,
    path,
    expected,
    ...position,
    entry,
    status: statusOf(site),
    gaps: gaps.map((gap) => ({ ...gap, reason: describeGap(gap) })),
    declaredAt: declaredAt && { ...declaredAt, file: localPath(declaredAt.file) },
  };
}

function fileLines({ file, sites }: SurveyedFile, paint: Paint): string[] {
  const placeOf = ({ position }: SiteReport) => `${position.line}:${position.column}`;
  const placeWidth = sites.reduce((widest, site) => Math.max(widest, placeOf(site).length), 0);
  const rows = sites.flatMap((site) => {
    const status = statusOf(site);
    const { label, colour } = statuses[status];
    const reasons = status === "acceptsEverything" ? [] : site.gaps.map(describeGap);
    return [
      `  ${placeOf(site).padEnd(placeWidth)}  ${paint[colour](label.padEnd(labelWidth))}  ${describeSite(site)}`,
      ...reasons.map((reason) => " ".repeat(placeWidth + labelWidth + 8) + paint.dim(printable(reason))),
    ];
  });
  return [paint.bold(printable(file)), ...rows];
}

function describeSite({ subject, kind, path, expected, entry }: SiteReport): string {
  const what = path && path !== kind ? `${kind} ${path}` : kind;
  return printable(`${subject}, ${what}: ${expected}${entry ? " (entry)" : ""}`.replace(/\s+/g, " "));
}

/** `guarded` is the number of entries that `check --coverage` counts. */
function totalLines(totals: Totals, guarded: number): string[] {
  const row = (count: number, text: string) => `  ${String(count).padStart(String(totals.sites).length)}  ${text}`;
  const checkable = totals.sites - totals.acceptsEverything;
  const shares = (["full", "partial", "unchecked"] as const).map((status) => {
    const share = checkable > 0 ? ` (${((100 * totals[status]) / checkable).toFixed(1)}%)` : "";
    return row(totals[status], statuses[status].label + share);
  });
  const repeats = totals.entries - totals.uncheckedEntries - guarded;
  const repeated = repeats > 0 ? `, ${repeats} left to another guard` : "";
  const causes = Object.entries(totals.causes).map(([cause, count]) => row(count, gapReasons[cause as GapCause]));
  return [
    `${counted(totals.sites, "site")} in ${counted(totals.files, "file")}`,
    ...shares,
    ...(totals.acceptsEverything > 0 ? [row(totals.acceptsEverything, "with a type that accepts anything")] : []),
    ...(totals.entries > 0
      ? [`${counted(totals.entries, "entry", "entries")}, ${totals.uncheckedEntries} unchecked${repeated}`]
      : []),
    ...(causes.length > 0 ? ["Reasons", ...causes] : []),
  ];
}
