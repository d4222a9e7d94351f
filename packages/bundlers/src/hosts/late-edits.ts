// Rollup, Rolldown and esbuild begin to watch a file some time after its types were read, and Rollup forgets an edit that
// comes during a build. Either would leave old guards in place, to raise false alarms. So what a build has read is
// looked at again after it, and the host is made to rebuild if that has changed any guards.
import type { Guarded } from "../guard.js";
import { guardedModules, isWatched } from "./guarded-modules.js";
import { triggerFiles, triggerRebuild } from "./rebuild-trigger.js";

/** Each later look waits twice as long, as nothing tells when the host has begun to watch. */
const FIRST_LOOK_MILLISECONDS = 250;
const LAST_LOOK_MILLISECONDS = 300_000;

export function lateEdits(guardFile: (code: string, file: string) => Guarded) {
  const modules = guardedModules(guardFile);
  let timer: NodeJS.Timeout | undefined;

  function lookAfter(milliseconds: number): void {
    timer = setTimeout(() => {
      modules.refresh();
      if (modules.files().some(modules.isOutdated)) triggerRebuild();
      if (milliseconds < LAST_LOOK_MILLISECONDS) lookAfter(milliseconds * 2);
    }, milliseconds).unref();
  }

  function stop(): void {
    clearTimeout(timer);
  }

  return {
    /** Among the result's dependencies is the file by which the host is made to rebuild. */
    guard(code: string, file: string): Guarded {
      const guarded = modules.guard(code, file);
      return isWatched(guarded) ? { ...guarded, dependencies: guarded.dependencies.concat(triggerFiles()) } : guarded;
    },
    refresh: modules.refresh,
    stop,
    beginBuild(): void {
      stop();
      modules.refresh();
    },
    endBuild(files: Set<string | undefined>): void {
      stop();
      for (const file of modules.files()) if (!files.has(file)) modules.forget(file);
      if (modules.files().length > 0) lookAfter(FIRST_LOOK_MILLISECONDS);
    },
  };
}
