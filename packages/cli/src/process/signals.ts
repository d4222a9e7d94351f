import type { ChildProcess } from "node:child_process";
import { startGroupProbe } from "./group-probe.js";

const interruptions: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

export interface SignalRelay {
  /** Stops passing signals on, and tells whether one of them had asked the command to end. */
  stop(): boolean;
}

/** Keeps this process alive through signals, and sees that the child gets each of them once. */
export function relaySignals(child: () => ChildProcess): SignalRelay {
  // A Windows console tells all its processes, and `kill` there would end the child by force.
  const windows = process.platform === "win32";
  const signals: NodeJS.Signals[] = windows ? ["SIGINT", "SIGBREAK"] : [...interruptions, "SIGUSR1", "SIGUSR2"];
  let probe = windows ? undefined : startGroupProbe();
  let interrupted = false;

  async function relay(signal: NodeJS.Signals): Promise<void> {
    interrupted ||= windows || interruptions.includes(signal);
    if (!probe) return;
    const sentToGroup = probe.dismiss();
    probe = startGroupProbe();
    if (!(await sentToGroup) || leadsOwnGroup(child())) child().kill(signal);
  }

  for (const signal of signals) process.on(signal, relay);
  return {
    stop() {
      for (const signal of signals) process.off(signal, relay);
      void probe?.dismiss();
      return interrupted;
    },
  };
}

function leadsOwnGroup({ pid }: ChildProcess): boolean {
  try {
    return pid !== undefined && process.kill(-pid, 0);
  } catch {
    return false;
  }
}
