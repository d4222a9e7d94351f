// A folder of JSON values that many processes share. Whatever goes wrong with it only costs time.
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../disk/digest.js";
import { buildId } from "./build-id.js";

/** There are 16 shards, so the folder holds about 256 MB at most. Only the shard being written to is ever listed. */
const SHARD_BYTES = 16 * 2 ** 20;
const BLOCK_BYTES = 4096;
const OUR_FILES = /^[\da-f]{32}(\.[\da-f-]{36})?$/;

/** How much this process may still write to a shard before it trims it. */
const allowances = new Map<string, number>();

export function load<T>(folder: string, key: string): T | undefined {
  const { shard, name } = placeOf(folder, key);
  // To throw would take many times as long, for each file of a first build.
  if (!existsSync(join(shard, name))) return undefined;
  try {
    const content = readFileSync(join(shard, name));
    const json = content.subarray(content.indexOf("\n") + 1);
    const header = content.toString("latin1", 0, content.length - json.length);
    return header === headerOf(name, json) ? (JSON.parse(json.toString()) as T) : undefined;
  } catch {
    return undefined;
  }
}

export function save(folder: string, key: string, value: unknown): void {
  const { shard, name } = placeOf(folder, key);
  const json = JSON.stringify(value);
  const draft = join(shard, `${name}.${randomUUID()}`);
  try {
    if (!existsSync(shard)) mkdirSync(shard, { recursive: true });
    makeRoom(shard, json.length);
    // Readers see the old file or the new one, never half of one. write-file-atomic takes three times as long or more, and
    // would listen for signals in the process of the program.
    writeFileSync(draft, headerOf(name, json) + json);
    renameSync(draft, join(shard, name));
  } catch {
    discard(draft);
  }
}

function headerOf(name: string, json: string | Buffer): string {
  return `${name} ${digest(json)}\n`;
}

function placeOf(folder: string, key: string): { shard: string; name: string } {
  const name = digest(`${buildId()} ${key}`);
  return { shard: join(folder, name.charAt(0)), name };
}

function makeRoom(shard: string, bytes: number): void {
  const left = (allowances.get(shard) ?? 0) - bytes - BLOCK_BYTES;
  allowances.set(shard, left > 0 ? left : SHARD_BYTES / 16);
  if (left > 0) return;
  const files = readdirSync(shard).flatMap((name) => {
    const stats = OUR_FILES.test(name) && statSync(join(shard, name), { throwIfNoEntry: false });
    return stats ? [{ name, size: stats.size + BLOCK_BYTES, time: stats.mtimeMs }] : [];
  });
  let total = bytes;
  for (const { name, size } of files.sort((a, b) => b.time - a.time)) {
    total += size;
    if (total > SHARD_BYTES) discard(join(shard, name));
  }
}

function discard(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch {
    // The next trim tries again.
  }
}
