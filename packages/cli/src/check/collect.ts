import type { StdioOptions } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { framesOf, type Frame } from "@typewarden/bundlers";
import { countWidth, inheritedSettings, type Sighting } from "../collect/protocol.js";
import { messageOf, wrongCall } from "../errors.js";
import { runCommand, type CommandResult } from "../process/run-command.js";
import { compareText } from "../text.js";
import { checkingEnvironment } from "./environment.js";
import { collectFromPages } from "./pages.js";

export interface Tally extends Sighting {
  count: number;
  /** Those that lie in files. */
  frames: Frame[];
  /** Shared by the tallies of one bad value, as it went from site to site. */
  trail: string;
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
  { redact, mode, stdio }: { redact: boolean; mode: string | undefined; stdio: StdioOptions },
): Promise<Collection> {
  const scratch = createFolder();
  try {
    const folder = join(scratch, "journals");
    mkdirSync(folder);
    const settings = { folders: [...inheritedSettings().folders, folder], redact };
    const pages = await collectFromPages(settings);
    const env = checkingEnvironment({ ...settings, url: pages?.url }, mode, scratch);
    const result = await runCommand(program, args, { env, stdio }).finally(pages?.close);
    const journals = readJournals(folder);
    return { ...result, guardsRan: journals.length > 0, tallies: journals.flat() };
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

function createFolder(): string {
  try {
    return mkdtempSync(resolve(tmpdir(), "typewarden-check-"));
  } catch (error) {
    throw wrongCall(`Cannot make a temporary folder. Set TMPDIR to one that can be written. ${messageOf(error)}`);
  }
}

function readJournals(folder: string): Tally[][] {
  try {
    const names = readdirSync(folder).sort(compareText);
    return names.map((name) => parseJournal(name, readFileSync(join(folder, name), "utf8")));
  } catch (error) {
    throw wrongCall(
      `Cannot read the violations. If the command clears ${tmpdir()}, set TMPDIR to another folder. ${messageOf(error)}`,
    );
  }
}

function parseJournal(name: string, text: string): Tally[] {
  // What follows the last line break was being written by a process that outlives the command.
  const lines = text.split("\n").slice(0, -1);
  return lines.map((line, index) => {
    const sighting = JSON.parse(line.slice(countWidth)) as Sighting;
    return {
      ...sighting,
      count: Number(line.slice(0, countWidth)),
      frames: framesOf(sighting.stack).filter(({ file }) => isAbsolute(file)),
      trail: `${name}:${sighting.follows ?? index}`,
    };
  });
}
