import { readFileSync, type Stats, statSync } from "node:fs";
import { dirname, join } from "node:path";

export const SOURCE_FILE = /(?<!\.d)\.(?:[cm]?ts|tsx)$|\.(?:[cm]?js|jsx)$/;
export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;

/** Our own dist/. This code runs from dist/tools. */
export const OWN_FOLDER = dirname(__dirname);

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false;
}

/** Like TypeScript, it drops a byte-order mark and reads UTF-16 that has one. */
export function readText(file: string): string {
  const bytes = readFileSync(file);
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);
}

export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/** A linked Typewarden is not under node_modules, and must not be guarded with itself. */
export function isOwn(file: string): boolean {
  return isWithin(OWN_FOLDER, file);
}

/** Whether a path is a folder or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  return join(path, "/").startsWith(join(folder, "/"));
}

/** The folders that hold a file, nearest first. */
export function foldersAbove(file: string): string[] {
  const folder = dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}
