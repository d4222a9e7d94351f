import { read, type Reading } from "@typewarden/reader";
import type { Settings } from "./config/settings.js";
import type { FoundCall } from "./explicit-calls.js";
import type { Source } from "./guard-file.js";
import { mayHaveSites, nameForChecker } from "./survey.js";

/** Asks the reader for the sites of a file, unless it can have none. */
export function readTypes(
  { program, file, text, parsesTypeScript, keys }: Source,
  settings: Settings,
  wantsGuards: boolean,
  calls: FoundCall[],
): Reading {
  const { mode, inferred, assertions, tsconfig, cache, engine } = settings;
  const name = nameForChecker(file, program.node, parsesTypeScript, keys);
  const guards = wantsGuards && mayHaveSites(program.node, text, /\.[cm]?tsx?$/.test(name), inferred, keys);
  if (!guards && calls.length === 0)
    return { shapes: [], sites: [], diagnostics: [], dependencies: [], missing: [], folders: [] };
  const sites = {
    guards,
    exhaustive: mode === "exhaustive",
    inferred,
    assertions,
    calls: calls.map(({ span, callee, isIndirect }) => ({ span, callee, isIndirect })),
  };
  return read({ file: name, text, sites, tsconfig, cache, engine });
}
