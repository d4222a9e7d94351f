// A later incremental build would find the guarded files up to date, and ship them. TypeScript starts afresh when another
// version wrote its .tsbuildinfo, so that version is changed.
import { writeFileSync } from "node:fs";
import { isFile, readText } from "../files.js";

const RELEASED_VERSION = /("version":\s*"\d+\.\d+\.[\w.-]+)"/;

/** Whether the next incremental build would go by this `.tsbuildinfo`. */
export function isReusable(buildInfo: string): boolean {
  return isFile(buildInfo) && RELEASED_VERSION.test(readText(buildInfo));
}

export function invalidateBuildInfo(buildInfo: string): void {
  if (!isReusable(buildInfo)) return;
  writeFileSync(buildInfo, readText(buildInfo).replace(RELEASED_VERSION, '$1+typewarden"'));
}
