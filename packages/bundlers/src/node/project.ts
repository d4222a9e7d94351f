import { memoize, compilerOptionsOf, resolveSettings } from "@typewarden/babel";
import { isInstalled, isSource } from "../files.js";

export const optionsOf = memoize((file: string) => compilerOptionsOf(file, resolveSettings({}, file).tsconfig));

/** Whether we compile a file: any but the JavaScript of installed packages that the options leave out. */
export function isCompiled(file: string): boolean {
  if (!isSource(file)) return false;
  return !/\.[cm]?js$/.test(file) || !isInstalled(file) || resolveSettings({}, file, {}).included;
}
