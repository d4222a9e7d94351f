import { memoize, compilerOptionsOf, resolveSettings } from "@typewarden/babel";
import { isInstalled, isOwn, SOURCE_FILE } from "../files.js";

export const optionsOf = memoize((file: string) => compilerOptionsOf(file, resolveSettings({}, file).tsconfig));

/** Whether we compile a file: any but the JavaScript of installed packages that the options leave out. */
export function isCompiled(file: string): boolean {
  if (!SOURCE_FILE.test(file) || isOwn(file)) return false;
  return !/\.[cm]?js$/.test(file) || !isInstalled(file) || resolveSettings({}, file, {}).included;
}
