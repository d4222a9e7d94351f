import { existsSync, realpathSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { settingsVariable, type CollectorSettings } from "../collect/protocol.js";
import { collectorUrl } from "../installation.js";

// Inside quotes, NODE_OPTIONS takes a backslash as an escape.
const preload = `--require "${fileURLToPath(collectorUrl).replace(/["\\]/g, "\\$&")}"`;

/** The environment that turns guards on and has them report to the collector. */
export function checkingEnvironment(
  settings: CollectorSettings,
  mode: string | undefined,
  scratch: string,
): NodeJS.ProcessEnv {
  const others = process.env.NODE_OPTIONS ?? "";
  return {
    ...process.env,
    ...wrapNode(scratch),
    TYPEWARDEN: "warn",
    ...(mode && { TYPEWARDEN_MODE: mode }),
    // First, because another preload may run guarded code.
    NODE_OPTIONS: others.includes(preload) ? others : `${preload} ${others}`.trim(),
    [settingsVariable]: JSON.stringify(settings),
  };
}

/**
 * Many scripts overwrite the variable, as in `NODE_OPTIONS=--experimental-vm-modules jest`. A `node` at the front of
 * PATH puts the collector back. It stands in only for this very Node, and so never changes which one runs.
 */
function wrapNode(folder: string): { PATH?: string } {
  const path = process.env.PATH ?? "";
  const found = path
    .split(delimiter)
    .map((entry) => join(entry, "node"))
    .find((file) => existsSync(file));
  if (process.platform === "win32" || !found || realpathSync(found) !== realpathSync(process.execPath)) return {};
  const script = `#!/bin/sh
preload=${quoted(preload)}
case "$NODE_OPTIONS" in *"$preload"*) ;; *) export NODE_OPTIONS="$preload $NODE_OPTIONS" ;; esac
exec ${quoted(process.execPath)} "$@"
`;
  writeFileSync(join(folder, "node"), script, { mode: 0o755 });
  return { PATH: folder + delimiter + path };
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}
