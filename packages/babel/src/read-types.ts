import { read, type Reading, type ReadRequest } from "@typewarden/reader";
import { asksForChecking } from "@typewarden/shape";
import type { Settings } from "./config/settings.js";
import type { FoundCall } from "./explicit-calls.js";
import type { Source } from "./guard-file.js";
import { mayHaveSites, nameForChecker } from "./survey.js";

let reader: typeof read | undefined;

/** Runs the plugin with a stand-in for the reader. Babel has no way to hand a function to a plugin that it has cached. */
export function withReader<Result>(standIn: typeof read, run: () => Result): Result {
  reader = standIn;
  try {
    return run();
  } finally {
    reader = undefined;
  }
}

/** Asks the reader for the sites of a file, unless it can have none. */
export function readTypes(
  { program, file, text, parsesTypeScript, keys }: Source,
  settings: Settings,
  wantsGuards: boolean,
  calls: FoundCall[],
): Reading {
  const name = nameForChecker(file, program.node, parsesTypeScript, keys);
  const isTypeScript = /\.[cm]?tsx?$/.test(name);
  const mayHave = (isChecked: boolean) =>
    wantsGuards && mayHaveSites(program.node, text, isChecked, settings.inferred, keys);
  const guards = mayHave(isTypeScript);
  if (guards || calls.length > 0) return (reader ?? read)(requestFor(name, text, settings, guards, calls));
  if (!isTypeScript && asksForChecking(text) !== false && mayHave(true))
    return (reader ?? read)({ ...requestFor(name, text, settings, true, calls), needsCheckJs: true });
  return { shapes: [], sites: [], diagnostics: [], dependencies: [], missing: [], folders: [] };
}

function requestFor(
  file: string,
  text: string,
  { mode, inferred, assertions, deliberate, tsconfig, cache, engine }: Settings,
  guards: boolean,
  calls: FoundCall[],
): ReadRequest {
  const sites = {
    guards,
    exhaustive: mode === "exhaustive",
    inferred,
    assertions,
    deliberate,
    calls: calls.map(({ span, callee, isIndirect }) => ({ span, callee, isIndirect })),
  };
  return { file, text, sites, tsconfig, cache, engine };
}
