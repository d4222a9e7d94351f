import type { ChildProcess, SpawnOptions } from "node:child_process";
import { once } from "node:events";
import spawn from "cross-spawn";
import { codeOf, messageOf, wrongCall } from "../errors.js";
import type { Ending } from "./ending.js";
import { relaySignals } from "./signals.js";

export interface CommandResult {
  ending: Ending;
  /** A signal asked the command to end, whatever code it then chose. */
  interrupted: boolean;
}

/** Runs a command in the foreground, without a shell. */
export async function runCommand(
  program: string,
  args: string[],
  { onStart, ...options }: SpawnOptions & { onStart?: (child: ChildProcess) => void } = {},
): Promise<CommandResult> {
  let child: ChildProcess;
  // Listening starts first, so that no signal can end this process and leave the child behind.
  const stopRelay = relaySignals(() => child);
  try {
    child = spawn(program, args, { stdio: "inherit", ...options });
    onStart?.(child);
    const [code, signal] = (await once(child, "exit")) as [number, NodeJS.Signals | null];
    return { ending: signal ? { signal } : { code }, interrupted: stopRelay() };
  } catch (error) {
    stopRelay();
    throw wrongCall(`Cannot run "${program}": ${whyNotStarted(program, error)}`);
  }
}

function whyNotStarted(program: string, error: unknown): string {
  if (codeOf(error) === "EACCES") return "it is not executable. To run a script, put `node` or `typewarden run` first.";
  if (codeOf(error) !== "ENOENT") return messageOf(error);
  return /[\s=]/.test(program)
    ? "no such command. No shell reads it: give its words apart, or use sh -c '…'."
    : "no such command. Check its spelling, and put `npx` before a tool that the project has installed.";
}
