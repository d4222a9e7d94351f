import type { StdioOptions } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { resolveSettings } from "@typewarden/babel";
import { countWidth, inheritedSettings, marks, type CollectorSettings, type Event } from "../collect/protocol.js";
import { messageOf, wrongCall } from "../errors.js";
import { runCommand, type CommandResult } from "../process/run-command.js";
import { compareText } from "../text.js";
import { checkingEnvironment } from "./environment.js";
import { observationsIn, type Line, type Observations } from "./observations.js";
import { collectFromPages } from "./pages.js";

export interface Run extends CommandResult, Observations {
  redact: boolean;
  /** The name of a program that could not record all that its guards found. */
  lostIn: string | undefined;
}

/** Runs a command with guards on, and gathers what its processes saw. */
export async function collect(
  program: string,
  args: string[],
  { redact: isAsked, mode, stdio }: Partial<Pick<CollectorSettings, "redact" | "mode">> & { stdio: StdioOptions },
): Promise<Run> {
  const redact = resolveSettings({}, resolve("package.json")).redact || inheritedSettings().redact || isAsked === true;
  const scratch = createFolder();
  try {
    const folder = join(scratch, "journals");
    mkdirSync(folder);
    writeFileSync(join(folder, marks.intact), "");
    const settings = { folders: [...inheritedSettings().folders, folder], redact, mode };
    const pages = await collectFromPages(settings);
    const env = checkingEnvironment({ ...settings, url: pages?.url }, scratch);
    const result = await runCommand(program, args, { env, stdio }).finally(pages?.close);
    const { journals, lostIn } = readJournals(folder);
    return { ...result, ...observationsIn(journals), redact, lostIn };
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

/** The journals come in the order in which their processes started, since their names begin with the time. */
function readJournals(folder: string): { journals: Line[][]; lostIn: string | undefined } {
  try {
    const names = readdirSync(folder).sort(compareText);
    const mark = names.find((name) => name === marks.intact || name.startsWith(marks.lost));
    if (mark === undefined) throw new Error(`Files have been removed from ${folder}.`);
    const journals = names
      .filter((name) => name !== mark)
      .map((name) => linesOf(readFileSync(join(folder, name), "utf8")));
    return { journals, lostIn: mark === marks.intact ? undefined : mark.slice(marks.lost.length) };
  } catch (error) {
    throw wrongCall(
      `Cannot read the violations. If the command clears ${tmpdir()}, set TMPDIR to another folder. ${messageOf(error)}`,
    );
  }
}

function linesOf(journal: string): Line[] {
  // What follows the last line break was being written by a process that outlives the command.
  const lines = journal.split("\n").slice(0, -1);
  return lines.map((line) => ({
    count: Number(line.slice(0, countWidth)),
    event: JSON.parse(line.slice(countWidth)) as Event,
  }));
}
