import type { ChildProcess } from "node:child_process";
import { EOL } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { foldersAbove } from "@typewarden/bundlers";
import { tscCommandOf } from "@typewarden/reader";
import { present } from "@typewarden/shape";
import { exitCodes, wrongCall } from "../errors.js";
import { installedManifestOf, readJson, type Manifest } from "../manifest.js";
import { type Ending, succeeded } from "../process/ending.js";
import { runCommand } from "../process/run-command.js";
import { paintFor } from "../text.js";
import { outputGuard } from "./outputs.js";

const ROUND_END = /Found (\d+) errors?\. Watching for file changes\./;

/** Runs the project's own `tsc`, whose verdict and declarations stand, and then puts guards into its JavaScript. */
export default async function tsc(words: string[]): Promise<Ending> {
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
    const { dependencies, devDependencies } = readJson<Manifest>(join(folder, "package.json"));
    return Object.keys({ ...dependencies, ...devDependencies });
  });
  for (const name of ["typescript", ...listed]) {
    const file = installedManifestOf(name, here);
    if (file && readJson<Manifest>(file).bin?.tsc) return dirname(file);
  }
  throw wrongCall(`TypeScript is not installed in ${process.cwd()}. Install it: npm install --save-dev typescript`);
}

/** The message that ends a round waits for the guards, as other tools take it for their cue. */
async function watch(line: string[], guardOutputs: (isClean: boolean) => boolean): Promise<Ending> {
  function onStart(child: ChildProcess): void {
    const input = present(child.stdout);
    createInterface({ input, crlfDelay: Infinity }).on("line", (text) => {
      const errors = ROUND_END.exec(text)?.[1];
      if (errors !== undefined) guardOutputs(errors === "0");
      process.stdout.write(text + EOL);
    });
    // Version 7 may run the compiler as a child of its own, which outlives a signal and keeps the pipe open.
    child.on("exit", (_, signal) => signal && input.destroy());
  }
  const { ending } = await runCommand(process.execPath, line, { stdio: ["inherit", "pipe", "inherit"], onStart });
  return ending;
}
