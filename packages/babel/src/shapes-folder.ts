// Modules of shapes as real files, for the hosts in which an adapter cannot make a module up. Each is named by a digest of
// its text, so any number of processes may write them, and none is ever out of date.
import { accessSync, constants, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { memoize } from "@typewarden/reader";
import { load } from "./load.js";

const DAY = 86_400_000;

/** A file that is in use is written again each day, and one that is this old is in use no more. */
const LIFETIME = 30 * DAY;

function shapesFolderOf(cache: string): string {
  return join(cache, "shapes");
}

/**
 * How a file is to name the folder, if it can import from there. Outside `node_modules`, the project's own tools would
 * watch, compile and count what is written.
 */
export function shapesPathFrom(file: string, cache: string | false): string | undefined {
  if (!cache || !cache.split(sep).includes("node_modules") || !isUsable(shapesFolderOf(cache))) return undefined;
  const path = relative(dirname(file), shapesFolderOf(cache));
  return isAbsolute(path) ? undefined : `${path.startsWith("..") ? "" : "./"}${path.replaceAll(sep, "/")}`;
}

const intact = new Set<string>();

/** Makes sure that the modules exist, and gives their paths. */
export function writeShapes(modules: Record<string, string>, cache: string): string[] {
  const folder = shapesFolderOf(cache);
  if (!existsSync(join(folder, "package.json"))) createFolder(folder);
  return Object.entries(modules).map(([name, text]) => {
    const file = join(folder, name);
    // A crash or a full disk may have damaged it.
    if (ageOf(file) > DAY || (!intact.has(file) && readFileSync(file, "utf8") !== text))
      load.writeFileAtomic().sync(file, text, { fsync: false });
    intact.add(file);
    return file;
  });
}

const isUsable = memoize((folder: string): boolean => {
  try {
    if (ageOf(join(folder, "package.json")) > DAY) createFolder(folder);
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
});

function createFolder(folder: string): void {
  mkdirSync(folder, { recursive: true });
  load.writeFileAtomic().sync(join(folder, "package.json"), '{ "type": "commonjs" }\n', { fsync: false });
  const files = readdirSync(folder).map((name) => join(folder, name));
  for (const file of files) if (ageOf(file) > LIFETIME) rmSync(file, { force: true });
}

function ageOf(file: string): number {
  return Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
}
