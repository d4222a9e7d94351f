import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

// These paths start at dist/tools, where the build puts every entry point.
export const registerUrl = new URL("register.mjs", import.meta.url);
export const collectorUrl = new URL("collector.cjs", import.meta.url);

/** Whether a file is part of this or another installed copy of Typewarden. */
export function isOwnFile(file: string): boolean {
  return (
    file.startsWith(fileURLToPath(new URL("..", import.meta.url))) || /node_modules[\\/]typewarden[\\/]/.test(file)
  );
}

export function ownVersion(): string {
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
