import { existsSync, readFileSync } from "node:fs";
import { TypewardenError, type KnownFault } from "@typewarden/shape";

/** Version 1 has the same form. There one known fault hid the others of its value, and here each of its items knows one. */
export const BASELINE_VERSION = 2;

export interface Baseline {
  version: number;
  /** Their files start at the baseline's folder. Members that people add, such as a note, are carried along. */
  violations: KnownFault[];
}

/** A file that does not exist is an empty baseline. */
export function readBaseline(file: string): Baseline {
  if (!existsSync(file)) return { version: BASELINE_VERSION, violations: [] };
  const data = parse(file);
  if (!isRecord(data) || !isCount(data.version)) throw damaged(file, 'it has no "version" number');
  if (data.version > BASELINE_VERSION) {
    throw badBaseline(
      file,
      `The baseline ${file} has version ${data.version}, and this Typewarden reads up to version ${BASELINE_VERSION}. ` +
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

function parse(file: string): unknown {
  const text = read(file);
  if (text.trim() === "") throw damaged(file, "it is empty");
  const conflict = text.split("\n").findIndex((line) => /^(<{7}|={7}|>{7})/.test(line));
  if (conflict >= 0) throw damaged(file, `line ${conflict + 1} marks a merge conflict`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const where = position ? ` at line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw damaged(file, `it is not valid JSON${where} (${(error as Error).message.replace(/\s+/g, " ")})`);
  }
}

function read(file: string): string {
  try {
    const bytes = readFileSync(file);
    const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_ENCODING_INVALID_ENCODED_DATA")
      throw damaged(file, "it is not saved as UTF-8");
    throw badBaseline(file, `Cannot read the baseline ${file}: ${(error as Error).message}`);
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
  return badBaseline(
    file,
    `The baseline ${file} is damaged: ${problem}. It was left as it is.\n` +
      "Mend it, restore it from version control, or delete it and run with --update-baseline.",
  );
}

function badBaseline(file: string, message: string): Error {
  return new TypewardenError("bad-baseline", message, file);
}
