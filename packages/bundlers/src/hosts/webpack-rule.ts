import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Compiler } from "webpack";
import { mentionsPackage, type Host, type Options, resolveSettings } from "@typewarden/babel";
import { isFile, isSource } from "../files.js";
import { environmentKey } from "../guard.js";
import { runtimeFileOf } from "./runtime-files.js";

/** Adds our loader as the first to run. */
export function addLoaderRule({ context, options: config }: Compiler, options: Options): void {
  const host = () => hostOfMode(config.mode ?? "production", context);
  config.module.rules.push({
    enforce: "pre",
    test: (file: string) => isSource(file) && needsLoader(file, options, host()),
    // The ident is part of a module's name in the persistent cache.
    use: [{ loader: join(__dirname, "loader.cjs"), options, ident: `typewarden-${environmentKey(options)}` }],
  });

  const names = ["typewarden/runtime", "typewarden/runtime/production"];
  const { fallback } = config.resolve;
  config.resolve.fallback = Array.isArray(fallback)
    ? [...fallback, ...names.map((name) => ({ name, alias: runtimeFileOf(name), onlyModule: true }))]
    : { ...Object.fromEntries(names.map((name) => [`${name}$`, runtimeFileOf(name)])), ...fallback };
}

export function hostOfMode(mode: string | undefined, cwd: string | undefined): Host {
  return { cwd, production: mode === "production" || mode === "development" ? mode === "production" : undefined };
}

/** A loader changes a module's id even if it changes no code, so in production most files must not have it. */
function needsLoader(file: string, options: Options, host: Host): boolean {
  try {
    const { included, production } = resolveSettings(options, file, host);
    return isFile(file) && ((included && !production) || mentionsPackage(readFileSync(file, "utf8")));
  } catch {
    // The loader meets the same fault, and can report it as an error of the build.
    return true;
  }
}
