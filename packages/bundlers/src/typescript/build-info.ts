// A later build would find the guarded files up to date, and ship them. But it starts afresh after another version's work.
import { writeFileSync } from "node:fs";
import { isFile, readText } from "../files.js";

const RELEASED_VERSION = /("version":\s*"\d+\.\d+\.[\w.-]+)"/;

/** Whether the next incremental build would go by this `.tsbuildinfo`. */
export function isTrusted(buildInfo: string): boolean {
  return isFile(buildInfo) && RELEASED_VERSION.test(readText(buildInfo));
}

export function distrust(buildInfo: string): void {
  if (!isTrusted(buildInfo)) return;
  writeFileSync(buildInfo, readText(buildInfo).replace(RELEASED_VERSION, '$1+typewarden"'));
}
