import { absolute } from "../disk/paths.js";
import { findOwner } from "./owner.js";

/** The options that decide how a file is run, as written in its config. Paths are absolute. */
export interface CompilerOptions {
  module?: string;
  baseUrl?: string;
  paths?: Record<string, string[]>;
}

/** From the config that the file's guards are read with. It loads no checker. */
export function compilerOptionsOf(file: string, tsconfig: string | undefined): CompilerOptions {
  return findOwner(absolute(file), tsconfig && absolute(tsconfig)).config?.options ?? {};
}

/**
 * Where `paths` or `baseUrl` send a bare specifier. An exact key of `paths` wins, then the pattern with the longest prefix.
 * `baseUrl` serves when none matches.
 */
export function targetsOf(specifier: string, { paths = {}, baseUrl }: CompilerOptions): string[] {
  if (Object.hasOwn(paths, specifier)) return paths[specifier] ?? [];
  const [best] = Object.keys(paths)
    .map((pattern) => pattern.split("*") as [prefix: string, suffix?: string])
    .filter(
      ([prefix, suffix]) =>
        suffix !== undefined && specifier.startsWith(prefix) && specifier.slice(prefix.length).endsWith(suffix),
    )
    .sort(([a], [b]) => b.length - a.length);
  if (!best) return baseUrl ? [absolute(baseUrl, specifier)] : [];
  const [prefix, suffix = ""] = best;
  const matched = specifier.slice(prefix.length, specifier.length - suffix.length);
  return (paths[best.join("*")] ?? []).map((target) => target.split("*").join(matched));
}
