import { resolve } from "node:path";
import { wrongCall } from "./errors.js";
import { kindOfPath } from "./files.js";
import { registerUrl } from "./installation.js";
import type { Ending } from "./process/ending.js";
import { runCommand } from "./process/run-command.js";

const endings = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

export default async function run(file: string, args: string[]): Promise<Ending> {
  const kind = kindOfPath(file);
  if (kind !== "file") {
    const problem = kind === "folder" ? "it is a folder" : `there is no such file in ${process.cwd()}`;
    const meant = similarFile(file);
    throw wrongCall(`Cannot run ${file}: ${problem}.${meant ? ` Did you mean ${meant}?` : ""}`);
  }
  const { ending } = await runCommand(process.execPath, ["--import", registerUrl.href, resolve(file), ...args]);
  return ending;
}

function similarFile(file: string): string | undefined {
  const stem = file.replace(/\.[cm]?[jt]sx?$|[\\/]$/, "");
  return [stem, `${stem}/index`]
    .flatMap((start) => endings.map((ending) => start + ending))
    .find((candidate) => kindOfPath(candidate) === "file");
}
