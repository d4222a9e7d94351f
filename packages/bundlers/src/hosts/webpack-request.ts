import type { LoaderEntry } from "../typescript/ts-loader.js";

/** What a loader can see of the request for its module. */
export interface Request {
  resourceQuery?: string;
  loaders?: LoaderEntry[];
  _module?: { rawRequest?: string } | undefined;
}

/** Loaders that hand on a file's text, or a copy of it, where guards would be seen or could not load. */
const TEXT_LOADER = /[\\/](?:raw|text|file|url)-loader[\\/]/;

/** Whether a source file is wanted as something other than code. An import that names its own loaders may want anything. */
export function isWantedAsData({ resourceQuery = "", loaders = [], _module }: Request): boolean {
  const named = _module?.rawRequest?.split("!").slice(0, -1).filter(Boolean) ?? [];
  if (named.length > 0) return !named.some((loader) => /typewarden[\\/]loader|[\\/]tools[\\/]loader\.cjs/.test(loader));
  return /[?&]raw(?:[&=]|$)/.test(resourceQuery) || loaders.some(({ path = "" }) => TEXT_LOADER.test(path));
}
