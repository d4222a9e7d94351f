// The reader's only way to the user's files. Nobody tells it about changes, so it works in passes: within a pass each
// path is looked at once, and in the next a `stat` decides whether what was read before still holds.
// To a compiler, a path that cannot be read is a path that is not there.
import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { posix } from "node:path";
import { attempt } from "@typewarden/shape";
import { componentBehind, moduleNameOf } from "../components/names.js";
import { COMPONENT_FILE, moduleTextOf } from "../components/scripts.js";
import { decode } from "./decode.js";
import { digest } from "./digest.js";
import { absolute, child, parentOf } from "./paths.js";
import { linksIn, linkTargetOf } from "./plug-n-play.js";

export type Kind = "file" | "folder" | "absent";

export interface Listing {
  files: string[];
  folders: string[];
}

interface Entry {
  pass: number;
  kind: Kind;
  /** Changes whenever the content does. Empty while the path is too young for its times to promise that. */
  stamp: string;
  /** The Vue or Svelte file whose scripts this one stands for. */
  component?: string;
  hash?: string;
  text?: string;
  listing?: Listing;
}

const entries = new Map<string, Entry>();
let pass = 0;
let forgetting = false;
let derived = new Map<string, unknown>();

export function beginPass(): void {
  pass++;
  derived = new Map();
  if (forgetting) entries.clear();
  forgetting = false;
}

export function currentPass(): number {
  return pass;
}

/** Frees what is known about the disk, once this pass is over. */
export function forgetDisk(): void {
  forgetting = true;
}

/** Computes something from the disk once in each pass. */
export function oncePerPass<T>(key: string, compute: () => T): T {
  if (!derived.has(key)) derived.set(key, compute());
  return derived.get(key) as T;
}

export function kindOf(path: string): Kind {
  return entryAt(path).kind;
}

export function stampOf(path: string): string {
  return entryAt(path).stamp;
}

/** The text of a file, without a byte-order mark. */
export function textOf(path: string): string | undefined {
  const entry = entryAt(path);
  if (entry.kind === "file" && entry.text === undefined) {
    const { component } = entry;
    entry.text = attempt(() =>
      component ? moduleTextOf(component, textOf(component) ?? "") : decode(readFileSync(linkTargetOf(path) ?? path)),
    );
    entry.hash = entry.text === undefined ? undefined : digest(entry.text);
  }
  return entry.text;
}

/** `earlier` is what another process found. While the stamp is the same, it spares reading the file. */
export function hashOf(path: string, earlier?: { stamp: string; hash: string }): string | undefined {
  const entry = entryAt(path);
  if (entry.stamp && entry.stamp === earlier?.stamp) entry.hash ??= earlier.hash;
  if (entry.hash === undefined) textOf(path);
  return entry.hash;
}

/** The module of each component is among the files. */
export function listingOf(folder: string): Listing {
  const { files, folders } = realListingOf(folder);
  const modules = files.flatMap((name) => (COMPONENT_FILE.test(name) && moduleOf(child(folder, name))) || []);
  return { files: [...files, ...modules.map((path) => posix.basename(path))], folders };
}

function moduleOf(component: string): string | undefined {
  return oncePerPass(`module ${component}`, () => {
    const text = textOf(component);
    return text === undefined ? undefined : moduleNameOf(component, text);
  });
}

function realListingOf(folder: string): Listing {
  const entry = entryAt(folder);
  if (entry.listing) return entry.listing;
  const links = linksIn(folder);
  if (links.length > 0) return { files: [], folders: links };
  const found = attempt(() => readdirSync(linkTargetOf(folder) ?? folder, { withFileTypes: true })) ?? [];
  const kindOfItem = (item: Dirent) =>
    item.isSymbolicLink() ? kindOf(child(folder, item.name)) : item.isDirectory() ? "folder" : item.isFile() && "file";
  const namesOf = (kind: Kind) => found.flatMap((item) => (kindOfItem(item) === kind ? [item.name] : [])).sort();
  const listing = { files: namesOf("file"), folders: namesOf("folder") };
  // A link's target can come and go without touching this folder's times.
  if (!found.some((item) => item.isSymbolicLink())) entry.listing = listing;
  return listing;
}

/** For a path that does not exist, where it would really be. */
export function realPathOf(path: string): string {
  return oncePerPass(`real ${path}`, () => {
    const real = linkTargetOf(path) ?? attempt(() => absolute(realpathSync.native(path)));
    const parent = parentOf(path);
    return real ?? (parent.length < path.length ? child(realPathOf(parent), posix.basename(path)) : path);
  });
}

/** Looks at the paths again, whatever this pass has seen of them. */
export function anyChanged(paths: Iterable<string>): boolean {
  for (const path of paths) {
    const known = entries.get(path);
    const { kind, stamp } = inspect(path);
    if (kind !== known?.kind || stamp !== known.stamp || !stamp) return true;
  }
  return false;
}

function entryAt(path: string): Entry {
  const known = entries.get(path);
  if (known?.pass === pass) return known;
  const found = inspect(path);
  const entry = found.stamp && found.stamp === known?.stamp ? known : found;
  entry.pass = pass;
  entries.set(path, entry);
  return entry;
}

function inspect(path: string): Entry {
  if (linksIn(path).length > 0) return { pass, kind: "folder", stamp: "links" };
  const stats = attempt(() => statSync(linkTargetOf(path) ?? path, { throwIfNoEntry: false }));
  const component = stats ? undefined : componentBehind(path);
  if (component && moduleOf(component) === path) return { ...inspect(component), component };
  if (!stats || !(stats.isFile() || stats.isDirectory())) return { pass, kind: "absent", stamp: "absent" };
  const stamp = hasSettled(stats) ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
  return { pass, kind: stats.isFile() ? "file" : "folder", stamp };
}

/** File times advance in ticks, so a second write within the tick of the first would leave them as they are. */
function hasSettled({ ctimeMs }: Stats): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 50;
  return Math.abs(Date.now() - ctimeMs) > tick;
}
