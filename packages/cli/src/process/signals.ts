import type { ChildProcess } from "node:child_process";
import { attempt } from "@typewarden/shape";
import { startGroupProbe } from "./group-probe.js";

const interruptions: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

/**
 * Keeps this process alive through signals, and sees that the child gets each of them once. The result stops that, and
 * tells whether one of them had asked the command to end.
 */
export function relaySignals(child: () => ChildProcess): () => boolean {
  // A Windows console tells all its processes, and `kill` there would end the child by force.
  const windows = process.platform === "win32";
  const signals: NodeJS.Signals[] = windows ? ["SIGINT", "SIGBREAK"] : [...interruptions, "SIGUSR1", "SIGUSR2"];
  let endProbe = windows ? undefined : startGroupProbe();
  let interrupted = false;

  async function relay(signal: NodeJS.Signals): Promise<void> {
    interrupted ||= windows || interruptions.includes(signal);
    if (!endProbe) return;
    const sentToGroup = endProbe();
    endProbe = startGroupProbe();
    if (!(await sentToGroup) || leadsOwnGroup(child())) child().kill(signal);
  }

  for (const signal of signals) process.on(signal, relay);
  return () => {
    for (const signal of signals) process.off(signal, relay);
    void endProbe?.();
    return interrupted;
  };
}

function leadsOwnGroup({ pid }: ChildProcess): boolean {
  return pid !== undefined && attempt(() => process.kill(-pid, 0)) === true;
}
