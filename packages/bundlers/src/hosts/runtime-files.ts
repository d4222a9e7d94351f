import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { OWN_FOLDER } from "../files.js";

export const RUNTIME_SPECIFIER = /^typewarden(?:\/runtime(?:\/production)?|\/predicates)?$/;

/** Our own copy, for an importer that cannot see Typewarden, such as a linked package or a sibling under pnpm. */
export function runtimeFileOf(specifier: string, build: "esm" | "joined" = "esm"): string {
  return join(OWN_FOLDER, build, `${specifier.split("/").slice(1).at(-1) ?? "index"}.mjs`);
}

/**
 * Where a specifier has led to our own runtime, the same in a few files instead of many. Copies of the runtime share their
 * state, so others may still load the first. `spell` writes a path as the host does.
 */
export function joinedRuntime(specifier: string, resolved: string, spell: (path: string) => string): string {
  if (!RUNTIME_SPECIFIER.test(specifier)) return resolved;
  return resolved.replace(spell(runtimeFileOf(specifier)), () => spell(runtimeFileOf(specifier, "joined")));
}

/** Has guarded code name our own copy of the runtime by its path, for a file that cannot see one. */
export function withOwnRuntime(code: string, file: string): string {
  return code.replace(/"(typewarden\/runtime(?:\/production)?)"/, (_, specifier: string) => {
    const path = relative(dirname(file), runtimeFileOf(specifier)).replaceAll(sep, "/");
    return JSON.stringify(isAbsolute(path) ? path : `./${path}`);
  });
}
