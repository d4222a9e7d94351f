import type { StdioOptions } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { countWidth, inheritedSettings, settingsVariable, type Sighting } from "../collect/protocol.js";
import { messageOf, wrongCall } from "../errors.js";
import { collectorUrl } from "../installation.js";
import { runCommand, type CommandResult } from "../process/run-command.js";
import { compareText } from "../text.js";

export interface Tally extends Sighting {
  count: number;
}

export interface Collection extends CommandResult {
  guardsRan: boolean;
  /** Those of the earliest process come first. */
  tallies: Tally[];
}

/** Runs a command with guards on, and gathers what its processes saw. */
export async function collect(
  program: string,
  args: string[],
  { redact, stdio }: { redact: boolean; stdio: StdioOptions },
): Promise<Collection> {
  const folder = createFolder();
  try {
    const result = await runCommand(program, args, { env: environment(folder, redact), stdio });
    const journals = readJournals(folder);
    return { ...result, guardsRan: journals.length > 0, tallies: journals.flat() };
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function createFolder(): string {
  try {
    return mkdtempSync(resolve(tmpdir(), "typewarden-check-"));
  } catch (error) {
    throw wrongCall(`Cannot make a temporary folder. Set TMPDIR to one that can be written. ${messageOf(error)}`);
  }
}

function environment(folder: string, redact: boolean): NodeJS.ProcessEnv {
  // Inside quotes, NODE_OPTIONS takes a backslash as an escape.
  const preload = `--require "${fileURLToPath(collectorUrl).replace(/["\\]/g, "\\$&")}"`;
  const others = process.env.NODE_OPTIONS ?? "";
  return {
    ...process.env,
    TYPEWARDEN: "warn",
    // First, because another preload may run guarded code.
    NODE_OPTIONS: others.includes(preload) ? others : `${preload} ${others}`.trim(),
    [settingsVariable]: JSON.stringify({ folders: [...inheritedSettings().folders, folder], redact }),
  };
}

function readJournals(folder: string): Tally[][] {
  try {
    const names = readdirSync(folder).sort(compareText);
    return names.map((name) => parseJournal(readFileSync(join(folder, name), "utf8")));
  } catch (error) {
    throw wrongCall(
      `Cannot read the violations. If the command clears ${tmpdir()}, set TMPDIR to another folder. ${messageOf(error)}`,
    );
  }
}

function parseJournal(text: string): Tally[] {
  // What follows the last line break was being written by a process that outlives the command.
  const lines = text.split("\n").slice(0, -1);
  return lines.map((line) => ({
    ...(JSON.parse(line.slice(countWidth)) as Sighting),
    count: Number(line.slice(0, countWidth)),
  }));
}
