import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { messageOf, wrongCall } from "./errors.js";

export function kindOfPath(path: string): "file" | "folder" | "missing" {
  try {
    return fs.statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return "missing";
  }
}

/** A relative path with forward slashes, as reports and baselines give it on every system. */
export function pathFrom(folder: string, file: string): string {
  return relative(folder, file).split(sep).join("/");
}

/** The nearest folder, from `start` upwards, that has an entry called `name`. */
export function nearestFolderWith(name: string, start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (fs.existsSync(join(folder, name))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

/** Fails before a long command is run, where writing would fail after it. */
export function ensureWritable(file: string): void {
  if (kindOfPath(file) === "folder") throw wrongCall(`${file} is a folder. Name a file to write.`);
  explainingWriteErrors(file, () => {
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.accessSync(fs.existsSync(file) ? file : dirname(file), fs.constants.W_OK);
  });
}

export function writeText(file: string, text: string): void {
  explainingWriteErrors(file, () => {
    // The command may have cleaned the folder away.
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  });
}

/** Leaves either the old file or the whole new one. A link stays a link, and permissions are kept. */
export function writeAtomically(file: string, text: string): void {
  const exists = fs.existsSync(file);
  const target = exists ? fs.realpathSync(file) : resolve(file);
  const draft = join(dirname(target), `.${basename(target)}.${randomUUID()}.tmp`);
  explainingWriteErrors(file, () => {
    try {
      fs.writeFileSync(draft, text, { flush: true });
      if (exists) fs.chmodSync(draft, fs.statSync(target).mode);
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}

function explainingWriteErrors(file: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw wrongCall(`Cannot write ${file}: ${messageOf(error)}`);
  }
}
