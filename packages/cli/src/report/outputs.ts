import { resolve } from "node:path";
import { wrongCall } from "../errors.js";
import { ensureWritable, writeText } from "../files.js";
import { paintFor, type Paint } from "../text.js";
import { addToStepSummary, githubReport } from "./github.js";
import { jsonReport } from "./json.js";
import type { Report } from "./report.js";
import { sarifReport } from "./sarif.js";
import { terminalReport } from "./terminal.js";

const formats = {
  terminal: terminalReport,
  json: jsonReport,
  sarif: sarifReport,
  github: githubReport,
} satisfies Record<string, (report: Report, paint: Paint) => string>;

export interface Output {
  format: keyof typeof formats;
  /** Without one, the report is printed. */
  file: string | undefined;
}

/** Reads each `--format name[=file]`. The terminal report is always among the outputs. */
export function chooseOutputs(asked: string[], file: string | undefined, baseline: string | undefined): Output[] {
  const outputs = (asked.length > 0 ? asked : ["terminal"]).map((text) => parseOutput(text, file));
  const files = outputs.flatMap((output) => output.file ?? []);
  if (file !== undefined && !files.includes(resolve(file))) {
    throw wrongCall("--output has no report to write, as each --format names its own file.");
  }
  const twice = files.find((path, index) => path === baseline || files.indexOf(path) < index);
  if (twice) throw wrongCall(`${twice} would be overwritten. Give each report its own file: --format name=file.`);
  if (ownsStdout(outputs) && outputs.filter(isPrinted).length > 1) {
    throw wrongCall("JSON and SARIF cannot share the standard output. Give them a file: --format name=file.");
  }
  files.forEach(ensureWritable);
  const printsTerminal = outputs.some((output) => output.format === "terminal" && isPrinted(output));
  return printsTerminal ? outputs : [{ format: "terminal", file: undefined }, ...outputs];
}

/** Whether a report is printed for a program to parse, so that all else must go to the standard error. */
export function ownsStdout(outputs: Output[]): boolean {
  return outputs.some((output) => isPrinted(output) && (output.format === "json" || output.format === "sarif"));
}

export function writeReports(outputs: Output[], report: Report): void {
  const machineReads = outputs.some((output) => isPrinted(output) && output.format !== "terminal");
  for (const { format, file } of outputs) {
    const stream = format === "terminal" && (machineReads || !report.guardsRan) ? process.stderr : process.stdout;
    if (file) writeText(file, formats[format](report, paintFor({})));
    // GitHub takes an annotation only at the start of a line, and the command may have left its last one open.
    else stream.write((format === "github" ? "\n" : "") + formats[format](report, paintFor(stream)));
  }
  if (outputs.some(({ format }) => format === "github")) addToStepSummary(report);
}

function parseOutput(text: string, fallback: string | undefined): Output {
  const [, format = "", file = fallback] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  if (!Object.hasOwn(formats, format)) {
    throw wrongCall(`There is no format "${format}". Choose from ${Object.keys(formats).join(", ")}.`);
  }
  if (file === "") throw wrongCall(`The file name for the ${format} report is empty.`);
  return { format: format as Output["format"], file: file === undefined ? undefined : resolve(file) };
}

function isPrinted({ file }: Output): boolean {
  return file === undefined;
}
