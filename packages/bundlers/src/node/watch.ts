import { attempt } from "@typewarden/shape";
import { isInstalled } from "../files.js";

const isUnderTsx = process.execArgv.some((word) => /[\\/]tsx[\\/]dist[\\/]preflight/.test(word));
const reported = new Set<string>();

/** Tells `node --watch` and `tsx watch` of files that hold only types, which the program never loads. */
export function reportToWatcher(paths: string[]): void {
  if (!process.env.WATCH_REPORT_DEPENDENCIES && !isUnderTsx) return;
  const files = paths.filter((file) => !isInstalled(file) && !reported.has(file));
  for (const file of files) reported.add(file);
  if (isUnderTsx) files.forEach(showToTsx);
  else process.send?.({ "watch:require": files });
}

/** tsx watches each file that its handler is given, before it compiles that. What it makes of the file is not run. */
function showToTsx(file: string): void {
  // A declaration file need not compile.
  attempt(() => require.extensions[".ts"]?.({ _compile() {} } as unknown as NodeJS.Module, file));
}
