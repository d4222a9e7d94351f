import { readFileSync, type Stats, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { up } from "empathic/walk";
import { decode } from "@typewarden/babel";
import { attempt } from "@typewarden/shape";

const SOURCE_FILE = /(?<!\.d)\.(?:[cm]?ts|tsx)$|\.(?:[cm]?js|jsx)$/;
export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;

/** Our own dist/. This code runs from dist/tools. */
export const OWN_FOLDER = dirname(__dirname);

export function statsOf(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false;
}

export function readText(file: string): string {
  return decode(readFileSync(file));
}

export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/** A linked Typewarden is not under node_modules, and must not be guarded with itself. */
export function isOwn(file: string): boolean {
  return isWithin(OWN_FOLDER, file);
}

/** Whether a file is code that may get guards, as far as its name tells. */
export function isSource(file: string): boolean {
  return SOURCE_FILE.test(file) && !isOwn(file);
}

/** Whether a path is a folder or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  return join(path, "/").startsWith(join(folder, "/"));
}

/** The folders that hold a file, nearest first. */
export function foldersAbove(file: string): string[] {
  return up(dirname(file));
}
