import { existsSync } from "node:fs";
import { codeOf, messageOf, wrongCall } from "../errors.js";
import { readMarkedText, writeAtomically } from "../files.js";
import type { Entry } from "./entries.js";

/** A change to what an entry means needs a new version, and a reader for each of the old ones. */
const version = 1;

export interface Baseline {
  version: typeof version;
  violations: Entry[];
}

/** A file that does not exist is an empty baseline. */
export function readBaseline(file: string): Baseline {
  if (!existsSync(file)) return { version, violations: [] };
  const data = parse(file);
  if (!isRecord(data) || !isCount(data.version)) throw damaged(file, 'it has no "version" number');
  if (data.version > version) {
    throw wrongCall(
      `The baseline ${file} has version ${data.version}, and this Typewarden reads up to version ${version}. ` +
        "Upgrade typewarden. The file was left as it is.",
    );
  }
  if (!Array.isArray(data.violations)) throw damaged(file, 'it has no "violations" list');
  for (const [index, entry] of data.violations.entries()) {
    const problem = problemOf(entry);
    if (problem) throw damaged(file, `entry ${index + 1} ${problem}`);
  }
  return data as unknown as Baseline;
}

/** Leaves the file alone when it already says the same, so that its formatting stays. */
export function writeBaseline(file: string, before: Baseline, violations: Entry[]): void {
  if (existsSync(file) && JSON.stringify(before.violations) === JSON.stringify(violations)) return;
  writeAtomically(file, `${JSON.stringify({ ...before, violations }, null, 2)}\n`);
}

function parse(file: string): unknown {
  const text = read(file);
  if (text.trim() === "") throw damaged(file, "it is empty");
  const conflict = text.split("\n").findIndex((line) => /^(<{7}|={7}|>{7})/.test(line));
  if (conflict >= 0) throw damaged(file, `line ${conflict + 1} marks a merge conflict`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const where = position ? ` at line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw damaged(file, `it is not valid JSON${where} (${messageOf(error).replace(/\s+/g, " ")})`);
  }
}

function read(file: string): string {
  try {
    return readMarkedText(file);
  } catch (error) {
    if (codeOf(error) === "ERR_ENCODING_INVALID_ENCODED_DATA") throw damaged(file, "it is not saved as UTF-8");
    throw wrongCall(`Cannot read the baseline ${file}: ${messageOf(error)}`);
  }
}

function problemOf(entry: unknown): string | undefined {
  if (!isRecord(entry)) return "is not an object";
  const optional = ["rule", "receivedKind"].filter((name) => name in entry);
  const notText = ["file", "subject", "kind", "pathPattern", "expected", ...optional].find(
    (name) => typeof entry[name] !== "string",
  );
  if (notText) return `needs a string as its "${notText}"`;
  if ("sites" in entry && !isCount(entry.sites)) return 'needs a whole number above 0 as its "sites"';
  return undefined;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) > 0;
}

function damaged(file: string, problem: string): Error {
  return wrongCall(
    `The baseline ${file} is damaged: ${problem}. It was left as it is.\n` +
      "Mend it, restore it from version control, or delete it and run with --update-baseline.",
  );
}
