import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { parse } from "jsonc-parser";
import { foldersAbove, readText } from "@typewarden/bundlers";
import { tscCommandOf } from "@typewarden/reader";
import { exitCodes, wrongCall } from "../errors.js";
import { type Ending, succeeded } from "../process/ending.js";
import { runCommand } from "../process/run-command.js";
import { relaySignals } from "../process/signals.js";
import { paintFor } from "../text.js";
import { outputGuard } from "./outputs.js";

const ROUND_END = /Found (\d+) errors?\. Watching for file changes\./;

/** Runs the project's own `tsc`, whose verdict and declarations stand, and then puts guards into its JavaScript. */
export async function tsc(words: string[]): Promise<Ending> {
  const args = words.filter((word) => word !== "--production");
  const typescript = findTypeScript();
  const line = [join(typescript, "bin/tsc"), ...args];
  const command = tscCommandOf(args, typescript);
  const guardOutputs = outputGuard(command, args.length < words.length ? { production: true } : {});

  if (!command.flags.watch) {
    const { ending, interrupted } = await runCommand(process.execPath, line);
    if (interrupted || "signal" in ending) return ending;
    return guardOutputs(succeeded(ending)) || !succeeded(ending) ? ending : { code: exitCodes.findings };
  }

  if (command.flags.locale)
    throw wrongCall("With --watch, typewarden tsc follows tsc's English messages. Leave out --locale.");
  // Its output is a pipe, so `tsc` cannot tell that colours are wanted.
  const isPretty = [command.flags, ...command.projects().map(({ options }) => options)].every(
    (it) => it.pretty !== false,
  );
  return watch(isPretty && paintFor(process.stdout).isColorSupported ? [...line, "--pretty"] : line, guardOutputs);
}

/** The package that gives `tsc`. Beside version 7, the name "typescript" may be kept for the API of version 6. */
function findTypeScript(): string {
  const here = join(process.cwd(), "package.json");
  const listed = foldersAbove(here).flatMap((folder) => {
    const { dependencies, devDependencies } = manifestAt(join(folder, "package.json"));
    return Object.keys({ ...dependencies, ...devDependencies });
  });
  for (const name of ["typescript", ...listed]) {
    const file = manifestFileOf(name, here);
    if (file && manifestAt(file).bin?.tsc) return dirname(file);
  }
  throw wrongCall(`TypeScript is not installed in ${process.cwd()}. Install it: npm install --save-dev typescript`);
}

function manifestFileOf(name: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
}

function manifestAt(file: string): Partial<Record<"dependencies" | "devDependencies" | "bin", Record<string, string>>> {
  return existsSync(file) ? Object(parse(readText(file))) : {};
}

/** The message that ends a round waits for the guards, as other tools take it for their cue. */
async function watch(line: string[], guardOutputs: (isClean: boolean) => boolean): Promise<Ending> {
  const relay = relaySignals(() => child);
  const child = spawn(process.execPath, line, { stdio: ["inherit", "pipe", "inherit"] });
  let unfinished = "";
  child.stdout.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = (unfinished + chunk).split("\n");
    unfinished = lines.pop() ?? "";
    for (const text of lines) {
      const errors = ROUND_END.exec(text)?.[1];
      if (errors !== undefined) guardOutputs(errors === "0");
      process.stdout.write(`${text}\n`);
    }
  });
  const closed = once(child, "close");
  const [code, signal] = (await once(child, "exit")) as [number, NodeJS.Signals | null];
  // Version 7 may run the compiler as a child of its own, which outlives a signal and keeps the pipe open.
  if (signal) child.stdout.destroy();
  await closed;
  relay.stop();
  return signal ? { signal } : { code };
}
