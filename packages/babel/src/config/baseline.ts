import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { up } from "empathic/walk";
import { digest } from "@typewarden/reader";
import { remembered, type KnownFault } from "@typewarden/shape";
import { readBaseline } from "./baseline-file.js";

const DEFAULT_NAME = "typewarden-baseline.json";

/** Beside the nearest package.json. */
export function defaultBaselineFrom(start: string): string {
  const nearest = up(start).find((folder) => existsSync(join(folder, "package.json")));
  return join(nearest ?? start, DEFAULT_NAME);
}

const digests = new Map<string, { stamp: string; content: string }>();

/** Changes with the content of the file. It is for `readBaseline` to complain of one that cannot be read. */
export function baselineDigest(baseline: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(baseline);
    const stamp = `${mtimeMs} ${ctimeMs} ${size}`;
    let latest = digests.get(baseline);
    if (latest?.stamp !== stamp) digests.set(baseline, (latest = { stamp, content: digest(readFileSync(baseline)) }));
    return latest.content;
  } catch (error) {
    return String((error as NodeJS.ErrnoException).code);
  }
}

const known = new Map<string, { content: string; byFile: Map<string, KnownFault[]> }>();

/** The entries for the sites that are declared in a file. Both paths are absolute. */
export function knownFaultsIn(baseline: string, file: string): KnownFault[] {
  const content = baselineDigest(baseline);
  let latest = known.get(baseline);
  if (latest?.content !== content) {
    const byFile = new Map<string, KnownFault[]>();
    for (const entry of readBaseline(baseline).violations) {
      const path = resolve(dirname(baseline), entry.file).normalize();
      remembered(byFile, path, () => []).push(entry);
    }
    known.set(baseline, (latest = { content, byFile }));
  }
  return latest.byFile.get(file.normalize()) ?? [];
}

/** Whether the baseline that guards read knows a fault at a site of this file, whose path is absolute. */
export function hasKnownFaults({ baseline }: { baseline: string | false }, file: string): boolean {
  return baseline !== false && knownFaultsIn(baseline, file).length > 0;
}
