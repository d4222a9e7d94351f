import { isAbsolute, relative } from "node:path";
import { load } from "../load.js";

/** The value of `include` or `exclude`, and the folder where its globs start. */
export interface Globs {
  globs: string[];
  folder: string;
}

export function isIncluded(file: string, cwd: string, include: Globs | undefined, exclude: Globs | undefined): boolean {
  const matching = ({ globs, folder }: Globs) => globs.filter((glob) => matches(glob, folder, file));
  // An installed package is guarded only by a glob that asks for it.
  const isInstalled = /(^|[\\/])node_modules[\\/]/.test(relative(cwd, file));
  const isWanted = include
    ? matching(include).some((glob) => !isInstalled || glob.includes("node_modules"))
    : !isInstalled;
  return isWanted && (!exclude || matching(exclude).length === 0);
}

const matchers = new Map<string, (path: string) => boolean>();

/** A glob that names a folder covers what is in it. One that starts with `**` also matches outside its own folder. */
function matches(written: string, folder: string, file: string): boolean {
  const glob = written.replace(/\\(?![[\]()*?{}])/g, "/").replace(/^\.\/|\/$/g, "");
  if (!matchers.has(glob)) matchers.set(glob, load.picomatch()([glob, `${glob}/**`], { dot: true }));
  const path = (isAbsolute(glob) ? file : relative(folder, file)).replaceAll("\\", "/");
  return matchers.get(glob)!(glob.startsWith("**") ? path.replace(/^(\.\.\/)+/, "") : path);
}
