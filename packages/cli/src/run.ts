import { resolve } from "node:path";
import { sourceAt } from "@typewarden/bundlers";
import { wrongCall } from "./errors.js";
import { kindOfPath } from "./files.js";
import { registerUrl } from "./installation.js";
import type { Ending } from "./process/ending.js";
import { runCommand } from "./process/run-command.js";

export default async function run(file: string, args: string[]): Promise<Ending> {
  const kind = kindOfPath(file);
  if (kind !== "file") {
    const problem = kind === "folder" ? "it is a folder" : `there is no such file in ${process.cwd()}`;
    const meant = sourceAt(file.replace(/\.[cm]?[jt]sx?$/, ""));
    throw wrongCall(`Cannot run ${file}: ${problem}.${meant ? ` Did you mean ${meant}?` : ""}`);
  }
  const { ending } = await runCommand(process.execPath, ["--import", registerUrl.href, resolve(file), ...args]);
  return ending;
}
