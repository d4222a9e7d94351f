import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { up } from "empathic/walk";
import { digest } from "@typewarden/reader";
import { attempt, remembered, type KnownFault } from "@typewarden/shape";
import { readBaseline } from "./baseline-file.js";
import { perVersion } from "./per-version.js";

const DEFAULT_NAME = "typewarden-baseline.json";

/** Beside the nearest package.json. */
export function defaultBaselineFrom(start: string): string {
  const nearest = up(start).find((folder) => existsSync(join(folder, "package.json")));
  return join(nearest ?? start, DEFAULT_NAME);
}

/** Changes with the content of the file. It is for `readBaseline` to complain of one that cannot be read. */
export const baselineDigest = perVersion((file, stats) =>
  stats ? (attempt(() => digest(readFileSync(file))) ?? "unreadable") : "absent",
);

const faultsByFile = perVersion((baseline) => {
  const byFile = new Map<string, KnownFault[]>();
  for (const entry of readBaseline(baseline).violations) {
    remembered(byFile, resolve(dirname(baseline), entry.file).normalize(), () => []).push(entry);
  }
  return byFile;
});

/** The entries for the sites that are declared in a file. Both paths are absolute. */
export function knownFaultsIn(baseline: string, file: string): KnownFault[] {
  return faultsByFile(baseline).get(file.normalize()) ?? [];
}

/** Whether the baseline that guards read knows a fault at a site of this file, whose path is absolute. */
export function hasKnownFaults({ baseline }: { baseline: string | false }, file: string): boolean {
  return baseline !== false && knownFaultsIn(baseline, file).length > 0;
}
