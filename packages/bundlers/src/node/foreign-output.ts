// What to make of the code that comes back from the tools that were given a guarded source.
import type { Source } from "./compile.js";

const RUNTIME = "typewarden/runtime";

export function isChanged(source: Source, code: string): boolean {
  return code !== source.code && code.replace(/^\uFEFF/, "") !== source.written;
}

/** Whether a tool has compiled the source. One that got the text in some other way, as from a cache, has lost the guards. */
export function isOutputFor(source: Source, code: string): boolean {
  return isChanged(source, code) && (code.includes(RUNTIME) || !source.code.includes(RUNTIME));
}

let hasLookedForBabel = false;

/** `@babel/register` keys its cache by a file's time, and would give the guards to a later run that must have none. */
export function keepOutOfBabelsCache(): void {
  if (hasLookedForBabel) return;
  hasLookedForBabel = true;
  if (Object.keys(require.cache).some((file) => /@babel[\\/]register/.test(file)))
    process.env.BABEL_DISABLE_CACHE = "1";
}
