import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { projectRootOf } from "@typewarden/babel";
import { originalOf } from "@typewarden/bundlers";
import type { Location } from "@typewarden/shape";
import type { Tally } from "./collect.js";

/**
 * A violation names its file from the root of the project that was built, which need not be the one we run in. The
 * stack usually leads there; a bundle that was written elsewhere leaves only the working directories.
 */
export function locateSite({ declaredAt, frames, cwd }: Tally): Location {
  const directories = [cwd, process.cwd()].map((folder) => join(folder, "package.json"));
  for (const clue of [...frames.map((frame) => originalOf(frame).file), ...directories]) {
    const file = resolve(rootNear(clue, cwd), declaredAt.file);
    if (existsSync(file)) return { ...declaredAt, file };
  }
  return { ...declaredAt, file: resolve(rootNear(join(process.cwd(), "package.json"), cwd), declaredAt.file) };
}

function rootNear(clue: string, cwd: string): string {
  try {
    return projectRootOf(clue, cwd);
  } catch {
    // A broken package.json, as a test may leave behind, must not cost the report.
    return cwd;
  }
}
