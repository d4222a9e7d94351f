import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { KnownViolation } from "@typewarden/shape";
import { readBaseline } from "./baseline-file.js";

const DEFAULT_NAME = "typewarden-baseline.json";

/** Beside the nearest package.json. */
export function defaultBaselineFrom(start: string): string {
  for (let folder = start, inner = ""; folder !== inner; inner = folder, folder = dirname(folder))
    if (existsSync(join(folder, "package.json"))) return join(folder, DEFAULT_NAME);
  return join(start, DEFAULT_NAME);
}

const known = new Map<string, { stamp: string; byFile: Map<string, KnownViolation[]> }>();

/** The entries for the sites that are declared in a file. Both paths are absolute. */
export function knownViolationsIn(baseline: string, file: string): KnownViolation[] {
  const stats = statSync(baseline, { throwIfNoEntry: false });
  const stamp = `${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.size}`;
  if (known.get(baseline)?.stamp !== stamp) {
    const byFile = new Map<string, KnownViolation[]>();
    for (const entry of readBaseline(baseline).violations) {
      const path = resolve(dirname(baseline), entry.file).normalize();
      (byFile.get(path) ?? byFile.set(path, []).get(path)!).push(entry);
    }
    known.set(baseline, { stamp, byFile });
  }
  return known.get(baseline)!.byFile.get(file.normalize()) ?? [];
}
