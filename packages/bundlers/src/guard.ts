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

/** What a bundler is to watch, whatever became of the file. */
type Watched = Pick<Outcome, "dependencies" | "missing" | "folders">;

/** What a bundler is to do with a file. */
export type Guarded = Watched &
  (
    | ({ status: "changed"; warnings: string[] } & Mapped)
    | { status: "unchanged"; warnings: string[] }
    | { status: "failed"; error: Error }
  );

/** Adds guards to a file, and leaves its types and JSX for the host. */
export function guard(
  code: string,
  file: string,
  options: Options,
  { isMeasured = Boolean(process.env.VITEST), ...host }: Host & { isMeasured?: boolean; keepsLines?: boolean },
): Guarded {
  try {
    const outcome = transform(code, file, options, { ...host, showsWarnings: true });
    const { dependencies, missing, folders } = outcome;
    if (host.sharesShapes === "by the adapter") noteSharedShapes(outcome.sharedShapes);
    // A host's own cache must not outlive the modules of shapes.
    const watched = { dependencies: dependencies.concat(outcome.shapeFiles ?? []), missing, folders };
    const warnings = warningsOfBuild(outcome.warnings, file);
    if (!outcome.changed) return { status: "unchanged", warnings, ...watched };
    // Coverage may be measured after the types are stripped.
    const hinted = isMeasured ? preservingHints(outcome.code) : outcome.code;
    return { status: "changed", code: hinted, map: outcome.map, warnings, ...watched };
  } catch (thrown) {
    const error = thrown as Error & { file?: string };
    const dependencies = [error.file ?? file].filter(isFile);
    return { status: "failed", error, dependencies, missing: [], folders: [] };
  }
}

/** Equal for two results exactly when the host would do the same with them. */
export function digestOf(guarded: Guarded): string {
  if (guarded.status === "failed") return hash(guarded.error.message);
  return hash([guarded.status === "changed" && guarded.code, guarded.warnings]);
}

/** Stands for everything outside the project's files that decides the guards. */
export function environmentKey(options: Options, target: "node" | "any" = "any"): string {
  return hash([buildId(), options, environmentOf(target)]);
}

export function hash(value: unknown): string {
  return digest(JSON.stringify(value));
}
