import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, relative, sep } from "node:path";
import { up } from "empathic/find";
import writeFileAtomic from "write-file-atomic";
import { attempt } from "@typewarden/shape";
import { codeOf, messageOf, wrongCall } from "./errors.js";

export function kindOfPath(path: string): "file" | "folder" | "missing" {
  const stats = attempt(() => fs.statSync(path));
  return !stats ? "missing" : stats.isDirectory() ? "folder" : "file";
}

/** A relative path with forward slashes, as reports and baselines give it on every system. */
export function pathFrom(folder: string, file: string): string {
  return relative(folder, file).split(sep).join("/");
}

/** The same from the working directory. */
export function localPath(file: string): string {
  return pathFrom(process.cwd(), file);
}

/** The nearest folder, from `start` upwards, that has an entry called `name`. */
export function nearestFolderWith(name: string, start: string): string | undefined {
  const found = up(name, { cwd: start });
  return found && dirname(found);
}

/** The folder of the package that the command runs in. */
export function packageFolder(): string {
  return nearestFolderWith("package.json", process.cwd()) ?? process.cwd();
}

/** Those of the paths that Git ignores; none outside a repository, or without Git. */
export function ignoredByGit(paths: string[], cwd: string): Set<string> {
  const options = { cwd, input: paths.join("\0"), encoding: "utf8", maxBuffer: Infinity } as const;
  return new Set(spawnSync("git", ["check-ignore", "-z", "--stdin"], options).stdout?.split("\0").filter(Boolean));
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
  explainingWriteErrors(file, () => {
    try {
      writeFileAtomic.sync(file, text);
    } catch (error) {
      // Windows refuses a rename onto a file that an editor or a watcher has open, but lets it be written.
      if (process.platform !== "win32" || !/^(EPERM|EBUSY|EACCES)$/.test(codeOf(error) ?? "")) throw error;
      fs.writeFileSync(file, text);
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
