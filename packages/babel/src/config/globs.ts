import { isAbsolute, posix, relative, resolve } from "node:path";
import { remembered } from "@typewarden/shape";
import { load } from "../load.js";

/** The value of an option such as `include`, and the folder where its globs start. */
export interface Globs {
  globs: string[];
  folder: string;
}

const EVERYTHING = "**";

/** `!(a|b)` is a pattern of its own. */
export const isNegated = (glob: string) => /^!(?!\()/.test(glob);
export const namesPackages = (glob: string) => glob.includes("node_modules");

export function isIncluded(file: string, cwd: string, include: Globs | undefined, exclude: Globs | undefined): boolean {
  const { globs, folder } = include ?? { globs: [EVERYTHING], folder: cwd };
  const wanted = globs.length > 0 && globs.every(isNegated) ? [EVERYTHING, ...globs] : globs;
  // An installed package is guarded only by a glob that asks for it.
  const isInstalled = /(^|[\\/])node_modules[\\/]/.test(relative(cwd, file));
  const eligible = wanted.filter((glob) => !isInstalled || isNegated(glob) || namesPackages(glob));
  return selects({ globs: eligible, folder }, file) && !(exclude && selects(exclude, file));
}

/** The last glob that matches decides. Negations at the head of the list have nothing to undo there, and so count last. */
export function selects({ globs, folder }: Globs, file: string): boolean {
  const first = globs.findIndex((glob) => !isNegated(glob));
  const ordered = [...globs.slice(first), ...globs.slice(0, first)];
  const last = ordered.findLast((glob) => matches(isNegated(glob) ? glob.slice(1) : glob, folder, file));
  return last !== undefined && !isNegated(last);
}

/** A glob that names a folder covers what is in it. One that starts with `**` also matches outside its own folder. */
export function matches(written: string, folder: string, file: string): boolean {
  if (written === EVERYTHING) return true;
  return readingsOf(written).some((glob) => {
    if (glob.startsWith("**")) return matcherOf(glob)(slashed(relative(folder, file)).replace(/^(\.\.\/)+/, ""));
    // The folders that both start with are names, whatever characters they have.
    const wanted = segmentsOf(isAbsolute(glob) ? glob : `${slashed(resolve(folder))}/${glob}`);
    const path = segmentsOf(slashed(file));
    const shared = wanted.findIndex((segment, index) => segment !== path[index]);
    return shared < 0 || matcherOf(wanted.slice(shared).join("/"))(path.slice(shared).join("/"));
  });
}

/** A backslash may be an escape or Windows' separator. No name starts with a closing bracket. */
function readingsOf(written: string): string[] {
  const escaping = written.replace(/\\(?![[\]()*?{}])/g, "/");
  const readings = /\\[\])}]/.test(written) ? [escaping] : [escaping, slashed(written)];
  return [...new Set(readings)].map((glob) => glob.replace(/^\.\/(?=\*\*)|(?<=.)\/$/g, ""));
}

function segmentsOf(path: string): string[] {
  return posix.normalize(path).split("/").filter(Boolean);
}

const matchers = new Map<string, (path: string) => boolean>();

/** Brackets may be a pattern or part of a name, as in `app/(shop)/[id]`. */
function matcherOf(glob: string): (path: string) => boolean {
  return remembered(matchers, glob, () => {
    const patterns = [glob, glob.replace(/(?<!\\)[[\]()]/g, "\\$&")].flatMap((it) => [it, `${it}/**`]);
    return load.picomatch()(patterns, { dot: true, nonegate: true });
  });
}

function slashed(path: string): string {
  return path.replaceAll("\\", "/");
}
