// Rollup, Rolldown and esbuild begin to watch a file some time after its types were read, and Rollup forgets an edit that
// comes during a build. Either would leave old guards in place, to raise false alarms. So what a build has read is
// looked at again after it, and the host is woken if that has changed any guards.
import { memoize } from "@typewarden/babel";
import { isInstalled, statsOf } from "../files.js";
import { digestOf, type Guarded } from "../guard.js";
import { ring, watchedBell } from "./bell.js";

interface Entry {
  code: string;
  guarded: Guarded;
  readAt: number;
}

/** Each later look waits twice as long, as nothing tells when the host has begun to watch. */
const FIRST_LOOK_MILLISECONDS = 250;
const LAST_LOOK_MILLISECONDS = 300_000;

/** The time of a reading that starts now, as a file would have it. A file's times can lag behind the clock. */
export function readingTime(): number {
  return Date.now() - 50;
}

export function lateEdits(guardFile: (code: string, file: string) => Guarded) {
  const entries = new Map<string, Entry>();
  let timer: NodeJS.Timeout | undefined;

  function read(code: string, file: string): Guarded {
    const readAt = readingTime();
    const guarded = guardFile(code, file);
    entries.delete(file);
    if (guarded.dependencies.length + guarded.missing.length > 0) entries.set(file, { code, guarded, readAt });
    return guarded;
  }

  /** Among the result's dependencies is the file by which the host is woken. */
  function guard(code: string, file: string): Guarded {
    const guarded = read(code, file);
    return entries.has(file) ? { ...guarded, dependencies: [...guarded.dependencies, ...watchedBell()] } : guarded;
  }

  function outdatedFiles(): string[] {
    const changedAt = memoize((path: string) => statsOf(path)?.ctimeMs);
    return [...entries].flatMap(([file, entry]) => {
      const { code, guarded, readAt } = entry;
      const { dependencies, missing } = guarded;
      const isTouched = (path: string) => !isInstalled(path) && (changedAt(path) ?? Infinity) > readAt;
      if (!dependencies.some(isTouched) && missing.every((path) => changedAt(path) === undefined)) return [];
      if (changedAt(file) === undefined || digestOf(read(code, file)) === digestOf(guarded)) return [];
      // It stays out of date until the host has asked for it again.
      entries.set(file, entry);
      return [file];
    });
  }

  function lookAfter(milliseconds: number): void {
    timer = setTimeout(() => {
      if (outdatedFiles().length > 0) ring();
      if (milliseconds < LAST_LOOK_MILLISECONDS) lookAfter(milliseconds * 2);
    }, milliseconds).unref();
  }

  /** For when a build starts, or the watcher closes. */
  function rest(): void {
    clearTimeout(timer);
  }

  /** For when a build ends, with the files that are in it. */
  function follow(files: Set<string | undefined>): void {
    rest();
    for (const file of entries.keys()) if (!files.has(file)) entries.delete(file);
    if (entries.size > 0) lookAfter(FIRST_LOOK_MILLISECONDS);
  }

  return { read, guard, outdatedFiles, rest, follow };
}
