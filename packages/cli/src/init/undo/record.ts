/** What `init` changed on this machine. Only this tells an empty list that was there before from one that `init` made. */
import { readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Change } from "../../changes.js";
import { kindOfPath, pathFrom, writeText } from "../../files.js";
import { readJson } from "../../manifest.js";

function recordIn(root: string): string {
  return join(root, "node_modules", ".cache", "typewarden-init.json");
}

/** Oldest first. */
export function recordedChanges(root: string): Change[] {
  const { changes = [] } = readJson<{ changes: Change[] }>(recordIn(root));
  return changes.map((change) => ({ ...change, file: resolve(root, change.file) }));
}

export function addToRecord(root: string, added: Change[]): void {
  if (added.length === 0) return;
  const changes = [...recordedChanges(root), ...added].map((change) => ({
    ...change,
    file: pathFrom(root, change.file),
  }));
  writeText(recordIn(root), JSON.stringify({ changes }));
}

export function forgetRecord(root: string): void {
  rmSync(recordIn(root), { force: true });
  for (const folder of [dirname(recordIn(root)), join(root, "node_modules")]) {
    if (kindOfPath(folder) === "folder" && readdirSync(folder).length === 0) rmdirSync(folder);
  }
}
