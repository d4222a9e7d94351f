import { resolve } from "node:path";
import { projectRootOf } from "@typewarden/babel";
import { digestOf, type Guarded } from "../guard.js";

interface Entry {
  code: string;
  digest: string;
  dependencies: Set<string>;
  /** It failed or has an unresolved type, which any edit may mend. */
  unsettled: boolean;
}

/** A module whose guards an edit may have changed. */
export interface Suspect {
  file: string;
  /** It is known to depend on the edited file. */
  depends: boolean;
  hasChanged(): boolean;
}

export type GuardedModules = ReturnType<typeof guardedModules>;

/** Remembers what a dev server was given, to tell which modules an edit elsewhere has really changed. */
export function guardedModules(guardFile: (code: string, file: string) => Guarded) {
  const entries = new Map<string, Entry>();

  function guard(code: string, file: string): Guarded {
    const guarded = guardFile(code, file);
    const unsettled = guarded.status === "failed" || guarded.folders.length > 0;
    if (guarded.status === "unchanged" && guarded.dependencies.length === 0 && !unsettled) entries.delete(file);
    else entries.set(file, { code, digest: digestOf(guarded), dependencies: new Set(guarded.dependencies), unsettled });
    return guarded;
  }

  /** Those nearest to the edit come first. A new file may be a config, or change how any import resolves. */
  function suspectsAfter(edited: string, isNew: boolean): Suspect[] {
    // The host reloads the edited file by itself.
    entries.delete(edited);
    return [...entries]
      .filter(([, { unsettled, dependencies }]) => isNew || unsettled || dependencies.has(edited))
      .sort(([, a], [, b]) => a.dependencies.size - b.dependencies.size)
      .map(([file, { digest, dependencies }]) => ({
        file,
        depends: dependencies.has(edited),
        hasChanged: () => entries.has(file) && digestOf(guard(entries.get(file)!.code, file)) !== digest,
      }));
  }

  /** The file that a violation names, if it is one that guards were made from. */
  function locate(name: string): string | undefined {
    const known = new Set([...entries].flatMap(([file, { dependencies }]) => [file, ...dependencies]));
    const ending = name.split("/").at(-1)!;
    return [...known].find((file) => file.endsWith(ending) && resolve(projectRootOf(file), name) === file);
  }

  return { guard, suspectsAfter, locate };
}
