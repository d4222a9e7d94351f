import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { projectRootOf } from "../../../babel/src/index.js";
import type { Location } from "../../../shape/src/index.js";
import type { Sighting } from "../collect/protocol.js";
import { originalOf } from "./source-maps.js";

/**
 * A violation names its file from the root of the project that was built, which need not be the one we run in. The
 * stack usually leads there; a bundle that was written elsewhere leaves only the working directories.
 */
export function locateSite({ declaredAt, frames, cwd }: Sighting): Location {
  const inProject = (clue: string) => resolve(projectRootOf(clue), declaredAt.file);
  const fallback = join(process.cwd(), "package.json");
  const clues = [...frames.map((frame) => originalOf(frame).file), join(cwd, "package.json")];
  return { ...declaredAt, file: inProject(clues.find((clue) => existsSync(inProject(clue))) ?? fallback) };
}

export function locateCaller({ frames: [, caller] }: Sighting): Location | undefined {
  return caller && originalOf(caller);
}
