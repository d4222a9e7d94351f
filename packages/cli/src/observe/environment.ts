import { existsSync, realpathSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  preloadOption,
  settingsVariable,
  variablesFor,
  withCollector,
  type CollectorSettings,
} from "../collect/protocol.js";
import { collectorUrl } from "../installation.js";

const preload = preloadOption(fileURLToPath(collectorUrl));

/** A task that is replayed from a cache runs no guard, and what is built with guards must not get into one. */
const withoutTaskCaches = {
  NX_SKIP_NX_CACHE: "true",
  TURBO_CACHE: "local:,remote:",
  // Turborepo refuses these beside that.
  TURBO_REMOTE_ONLY: undefined,
  TURBO_REMOTE_CACHE_READ_ONLY: undefined,
};

/** The environment that turns guards on and has them report to the collector. */
export function checkingEnvironment(settings: CollectorSettings, scratch: string): NodeJS.ProcessEnv {
  const variables = variablesFor(settings);
  const env = { ...process.env, ...withoutTaskCaches, ...wrapNode(scratch, variables), ...variables };
  return withCollector(env, preload, settings);
}

/**
 * Many scripts overwrite NODE_OPTIONS, as in `NODE_OPTIONS=--experimental-vm-modules jest`, and Turborepo hides all the
 * variables that it was not told of. A `node` at the front of PATH puts them back. It stands in only for this very Node, and
 * so never changes which one runs.
 */
function wrapNode(folder: string, variables: Record<string, string>): { PATH?: string } {
  const path = process.env.PATH ?? "";
  const found = path
    .split(delimiter)
    .map((entry) => join(entry, "node"))
    .find((file) => existsSync(file));
  if (process.platform === "win32" || !found || realpathSync(found) !== realpathSync(process.execPath)) return {};
  const defaults = Object.entries(variables).map(
    ([name, value]) => `  [ -n "$${name}" ] || export ${name}=${quoted(value)}`,
  );
  const script = `#!/bin/sh
preload=${quoted(preload)}
case "$NODE_OPTIONS" in *"$preload"*) ;; *) export NODE_OPTIONS="$preload $NODE_OPTIONS" ;; esac
if [ -z "$${settingsVariable}" ]; then
${defaults.join("\n")}
fi
exec ${quoted(process.execPath)} "$@"
`;
  writeFileSync(join(folder, "node"), script, { mode: 0o755 });
  return { PATH: folder + delimiter + path };
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}
