import { isInstalled } from "../files.js";

/** Tells `node --watch` of files that hold only types, which Node never loads. */
export function reportToWatcher(files: string[]): void {
  if (!process.env.WATCH_REPORT_DEPENDENCIES) return;
  process.send?.({ "watch:require": files.filter((file) => !isInstalled(file)) });
}
