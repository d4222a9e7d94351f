import { spawn } from "node:child_process";
import { once } from "node:events";

/**
 * Ctrl-C goes to a whole process group, so passing it on would deliver it twice, which many programs take as "quit
 * without cleaning up". Node does not say who a signal was sent to. An idle `cat` in the group does: it dies of one.
 * The result ends the probe, and tells whether a signal had been sent to the whole group.
 */
export function startGroupProbe(): () => Promise<boolean> {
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
