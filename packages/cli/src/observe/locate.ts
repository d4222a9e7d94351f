import { existsSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { projectRootOf } from "@typewarden/babel";
import { framesOf, originalOf } from "@typewarden/bundlers";
import { attempt, type RunningSite } from "@typewarden/shape";

const roots = new Map<string, string>();

/**
 * A site names its files from the root of the project that was built, which need not be the one we run in. Code that was
 * built beforehand does not say where that is. The stack usually leads there; a bundle that was written elsewhere leaves
 * only the working directories.
 */
export function rootOf({ root, at }: RunningSite, stack: string, cwd: string): string {
  if (root !== undefined) return root;
  const key = `${cwd}\0${at.file}`;
  const known = roots.get(key);
  if (known !== undefined && stack === "") return known;
  const built = framesOf(stack).filter(({ file }) => isAbsolute(file));
  const here = join(process.cwd(), "package.json");
  const clues = [...built.map((frame) => originalOf(frame).file), join(cwd, "package.json")];
  const found = rootNear(clues.find((clue) => existsSync(resolve(rootNear(clue, cwd), at.file))) ?? here, cwd);
  roots.set(key, found);
  return found;
}

function rootNear(clue: string, cwd: string): string {
  // A broken package.json, as a test may leave behind, must not cost the report.
  return attempt(() => projectRootOf(clue, cwd)) ?? cwd;
}
