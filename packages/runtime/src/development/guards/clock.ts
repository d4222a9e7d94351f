import { nodeProcess } from "../builtins.js";

/**
 * Milliseconds from a source that fake timers leave alone, so that they neither stop nor see the guards. They replace
 * `Date`, `performance` and `process.hrtime`, and may have done so before the runtime is loaded.
 */
export const now: () => number = /* @__PURE__ */ chooseClock();

function chooseClock(): () => number {
  const uptime = nodeProcess?.uptime;
  if (typeof uptime === "function") return () => uptime() * 1000;
  const { Event } = globalThis;
  return typeof Event === "function" ? () => new Event("").timeStamp : Date.now;
}
