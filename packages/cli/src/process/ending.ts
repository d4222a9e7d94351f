import { constants } from "node:os";

/** How a process ended, or how this one is to end. */
export type Ending = { code: number } | { signal: NodeJS.Signals };

/** A shell stops its script only if the child died of these. Raising others could dump core or start a debugger. */
const raisable: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"];

export function succeeded(ending: Ending): boolean {
  return "code" in ending && ending.code === 0;
}

export function describeEnding(ending: Ending): string {
  return "code" in ending ? `exited with code ${ending.code}` : `was ended by ${ending.signal}`;
}

/** Takes effect once all output is written. */
export function endWith(ending: Ending): void {
  if ("code" in ending) {
    process.exitCode = ending.code;
    return;
  }
  process.exitCode = 128 + (constants.signals[ending.signal] ?? 0);
  if (process.platform !== "win32" && raisable.includes(ending.signal)) {
    process.once("beforeExit", () => process.kill(process.pid, ending.signal));
  }
}
