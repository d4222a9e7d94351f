// A plugin cannot ask its host for another build, but it can change a file that the host watches. That file is not in
// the cache's folder, as watchers ignore node_modules.
import { randomUUID } from "node:crypto";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let files: string[] | undefined;

/** The one file for a host to watch, or none if it cannot be made. */
export function triggerFiles(): string[] {
  if (files) return files;
  files = [];
  attempt(() => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "typewarden-watch-")));
    process.once("exit", () => attempt(() => rmSync(folder, { recursive: true })));
    files = [join(folder, "trigger")];
  });
  triggerRebuild();
  return files;
}

export function triggerRebuild(): void {
  for (const file of files ?? []) attempt(() => writeFileSync(file, randomUUID()));
}

/** Without the file, a host still follows every edit that it sees for itself. */
function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // The build goes on.
  }
}
