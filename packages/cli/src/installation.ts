import { readFileSync } from "node:fs";

// These paths start at dist/tools, where the build puts every entry point.
export const registerUrl = new URL("register.mjs", import.meta.url);
export const collectorUrl = new URL("collector.cjs", import.meta.url);

export function ownVersion(): string {
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
