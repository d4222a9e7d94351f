// A plugin cannot ask its host for another build, but it can change a file that the host watches. That file is not in
// the cache's folder, as watchers ignore node_modules.
import { randomUUID } from "node:crypto";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { attempt } from "@typewarden/shape";

let files: string[] | undefined;

/** The one file for a host to watch. If it cannot be made, a host still follows every edit that it sees for itself. */
export function triggerFiles(): string[] {
  files ??= attempt(createTrigger) ?? [];
  return files;
}

export function triggerRebuild(): void {
  for (const file of triggerFiles()) attempt(() => writeFileSync(file, randomUUID()));
}

function createTrigger(): string[] {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typewarden-watch-")));
  process.once("exit", () => attempt(() => rmSync(folder, { recursive: true })));
  writeFileSync(join(folder, "trigger"), "");
  return [join(folder, "trigger")];
}
