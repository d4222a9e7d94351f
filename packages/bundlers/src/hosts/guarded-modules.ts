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

/** A file's times can lag behind the clock. */
const LAG_MILLISECONDS = 50;

export function isWatched({ dependencies, missing }: Guarded): boolean {
  return dependencies.length + missing.length > 0;
}

export function guardedModules(guardFile: (code: string, file: string) => Guarded) {
  /** The latest entry of each file, and what the host has. They differ while the host has not heard of a change. */
  const files = new Map<string, { entry: Entry; given: Guarded }>();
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
    const readAt = Date.now() - LAG_MILLISECONDS;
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
    const known = files.get(file)?.entry;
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
      // A file that nothing was read for costs little, and its result names no `package.json` that could change that.
      if (isWatched(entry.guarded)) files.set(file, { entry, given: entry.guarded });
      else files.delete(file);
      return entry.guarded;
    },

    /** Those that depend on the fewest others come first, as they are nearest to an edit that reaches them. */
    files: (): string[] =>
      [...files]
        .sort(([, a], [, b]) => a.given.dependencies.length - b.given.dependencies.length)
        .map(([file]) => file),

    /** For a file that has left the build, or that the host loads again by itself. */
    forget: (file: string): void => void files.delete(file),

    /** Whether the host would do something else with the file now, though its text is the same. */
    isOutdated(file: string): boolean {
      const known = files.get(file);
      const changedAt = round.changedAt(file);
      if (!known || changedAt === undefined) return false;
      if (changedAt > known.entry.readAt && readText(file) !== known.entry.code) return false;
      known.entry = current(known.entry.code, file);
      const { guarded } = known.entry;
      if (guarded !== known.given && digestOf(guarded) === digestOf(known.given)) known.given = guarded;
      return guarded !== known.given;
    },

    dependsOn: (file: string, other: string): boolean => files.get(file)?.given.dependencies.includes(other) ?? false,

    /** The file that a violation names, if it is one that guards were made from. */
    locate(name: string): string | undefined {
      const known = new Set([...files].flatMap(([file, { given }]) => [file, ...given.dependencies]));
      const ending = name.slice(name.lastIndexOf("/") + 1);
      return [...known].find((file) => file.endsWith(ending) && resolve(projectRootOf(file), name) === file);
    },
  };
}
