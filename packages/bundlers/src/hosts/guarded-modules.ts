// The one record, in a host that outlives a build, of what it was given and whether that still holds.
import { resolve } from "node:path";
import { type Basis, freshnessTest, memoize, projectRootOf, withBases } from "@typewarden/babel";
import { isInstalled, readText, statsOf } from "../files.js";
import { digestOf, type Guarded } from "../guard.js";

interface Entry {
  code: string;
  guarded: Guarded;
  bases: Basis[];
  /** What decides the result apart from types: `package.json`, configs and the baseline. */
  settings: string[];
  readAt: number;
  /** The latest round in which it was found to hold. */
  round: number;
}

export type GuardedModules = ReturnType<typeof guardedModules>;

const CODE_FILE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;

/** A host may miss an edit, as one with no watcher does. */
const ROUND_MILLISECONDS = 2000;

/** The time of a reading that starts now, as a file would have it. A file's times can lag behind the clock. */
export function readingTime(): number {
  return Date.now() - 50;
}

export function guardedModules(guardFile: (code: string, file: string) => Guarded) {
  /** What the host has. */
  const given = new Map<string, Entry>();
  /** What it is to get when it next asks, where that is known to differ. */
  const newer = new Map<string, Entry>();
  let round = beginRound(0);

  function beginRound(number: number) {
    return {
      number,
      expiry: performance.now() + ROUND_MILLISECONDS,
      isFresh: freshnessTest(),
      changedAt: memoize((path: string) => statsOf(path)?.ctimeMs),
    };
  }

  function read(code: string, file: string): Entry {
    const readAt = readingTime();
    const [guarded, bases] = withBases(() => guardFile(code, file));
    const settings = guarded.dependencies.filter((path) => !CODE_FILE.test(path) && !isInstalled(path));
    return { code, guarded, bases, settings, readAt, round: round.number };
  }

  function holds(entry: Entry): boolean {
    if (entry.round === round.number) return true;
    const { guarded, bases, settings, readAt } = entry;
    const { isFresh, changedAt } = round;
    const isSame =
      !guarded.error &&
      settings.every((path) => (changedAt(path) ?? Infinity) <= readAt) &&
      guarded.missing.every((path) => changedAt(path) === undefined) &&
      bases.every(isFresh);
    if (isSame) entry.round = round.number;
    return isSame;
  }

  function current(code: string, file: string): Entry {
    const known = newer.get(file) ?? given.get(file);
    return known?.code === code && holds(known) ? known : read(code, file);
  }

  return {
    /** Call it whenever the disk may have changed. Until then, what was found to hold is taken to. */
    refresh(): void {
      round = beginRound(round.number + 1);
    },

    guard(code: string, file: string): Guarded {
      if (performance.now() > round.expiry) round = beginRound(round.number + 1);
      const entry = current(code, file);
      newer.delete(file);
      // A file that nothing was read for costs little, and its result names no `package.json` that could change that.
      if (entry.guarded.dependencies.length + entry.guarded.missing.length > 0) given.set(file, entry);
      else given.delete(file);
      return entry.guarded;
    },

    /** Those that depend on the fewest others come first, as they are nearest to an edit that reaches them. */
    files: (): string[] =>
      [...given]
        .sort(([, a], [, b]) => a.guarded.dependencies.length - b.guarded.dependencies.length)
        .map(([file]) => file),

    /** For a file that has left the build, or that the host loads again by itself. */
    forget(file: string): void {
      given.delete(file);
      newer.delete(file);
    },

    /** Whether the host would do something else with the file now, though its text is the same. */
    isOutdated(file: string): boolean {
      const entry = given.get(file);
      const changedAt = round.changedAt(file);
      if (!entry || changedAt === undefined || (changedAt > entry.readAt && readText(file) !== entry.code))
        return false;
      const now = current(entry.code, file);
      const isSame = now === entry || digestOf(now.guarded) === digestOf(entry.guarded);
      newer.delete(file);
      (isSame ? given : newer).set(file, now);
      return !isSame;
    },

    /** Notes that the host has been told of an outdated file. */
    accept(file: string): void {
      const entry = newer.get(file);
      if (entry) given.set(file, entry);
      newer.delete(file);
    },

    dependsOn: (file: string, other: string): boolean => given.get(file)?.guarded.dependencies.includes(other) ?? false,

    /** The file that a violation names, if it is one that guards were made from. */
    locate(name: string): string | undefined {
      const known = new Set([...given].flatMap(([file, { guarded }]) => [file, ...guarded.dependencies]));
      const ending = name.slice(name.lastIndexOf("/") + 1);
      return [...known].find((file) => file.endsWith(ending) && resolve(projectRootOf(file), name) === file);
    },
  };
}
