import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { attempt } from "@typewarden/shape";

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

/**
 * Ctrl-C goes to a whole process group, so passing it on would deliver it twice, which many programs take as "quit
 * without cleaning up". Node does not say who a signal was sent to. An idle `cat` in the group does: it dies of one.
 * The result ends the probe, and tells whether a signal had been sent to the whole group.
 */
function startGroupProbe(): () => Promise<boolean> {
  const probe = spawn("cat", { stdio: ["pipe", "ignore", "ignore"] });
  const signalled = once(probe, "exit").then(
    ([, signal]) => signal !== null,
    () => false,
  );
  return () => {
    probe.stdin?.destroy();
    return signalled;
  };
}

function leadsOwnGroup({ pid }: ChildProcess): boolean {
  return pid !== undefined && attempt(() => process.kill(-pid, 0)) === true;
}
