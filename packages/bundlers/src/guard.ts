import {
  buildId,
  digest,
  environmentOf,
  type Host,
  type Options,
  type Outcome,
  preservingHints,
  transform,
  warningsOfBuild,
} from "@typewarden/babel";
import { isFile } from "./files.js";
import { noteSharedShapes } from "./shared-shapes.js";
import type { Mapped } from "./source-maps.js";

/** What a host is to do with a file, and what it is to watch, whatever became of the file. */
export interface Guarded extends Mapped, Pick<Outcome, "changed" | "dependencies" | "missing" | "folders"> {
  warnings: string[];
  /** What stops the build. The code is then as it was written. */
  error?: Error & { code?: string };
}

/** Adds guards to a file, and leaves its types and JSX for the host. */
export function guard(
  code: string,
  file: string,
  options: Options,
  { isMeasured = Boolean(process.env.VITEST), ...host }: Host & { isMeasured?: boolean; keepsLines?: boolean },
): Guarded {
  try {
    const outcome = transform(code, file, options, { ...host, showsWarnings: true });
    const { changed, map, missing, folders } = outcome;
    if (host.sharesShapes === "by the adapter") noteSharedShapes(outcome.sharedShapes);
    // A host's own cache must not outlive the modules of shapes.
    const dependencies = outcome.dependencies.concat(outcome.shapeFiles ?? []);
    const warnings = warningsOfBuild(outcome.warnings, file);
    // Coverage may be measured after the types are stripped.
    const hinted = changed && isMeasured ? preservingHints(outcome.code) : outcome.code;
    return { changed, code: hinted, map, warnings, dependencies, missing, folders };
  } catch (thrown) {
    const error = thrown as Error & { file?: string };
    const dependencies = [error.file ?? file].filter(isFile);
    return { error, changed: false, code, map: null, warnings: [], dependencies, missing: [], folders: [] };
  }
}

/** Throws the error, passes on the warnings, and returns the new code if there is any. */
export function deliver({ error, warnings, changed, code, map }: Guarded, warn = printWarning): Mapped | null {
  if (error) throw error;
  for (const warning of warnings) warn(warning);
  return changed ? { code, map } : null;
}

function printWarning(warning: string): void {
  console.warn(`typewarden: ${warning}`);
}

/** Equal for two results exactly when the host would do the same with them. */
export function digestOf({ error, changed, code, warnings }: Guarded): string {
  return hash([error?.message, changed && code, warnings]);
}

/** Stands for everything outside the project's files that decides the guards. */
export function environmentKey(options: Options, target: "node" | "any" = "any"): string {
  return hash([buildId(), options, environmentOf(target)]);
}

export function hash(value: unknown): string {
  return digest(JSON.stringify(value));
}
