import { type CompilerOptions, compilerOptionsOf, resolveSettings } from "@typewarden/babel";
import { isInstalled, isOwn, SOURCE_FILE } from "../files.js";

const known = new Map<string, CompilerOptions>();

export function optionsOf(file: string): CompilerOptions {
  if (!known.has(file)) known.set(file, compilerOptionsOf(file, resolveSettings({}, file).tsconfig));
  return known.get(file)!;
}

/** Whether we compile a file: any but the JavaScript of installed packages that the options leave out. */
export function isCompiled(file: string): boolean {
  if (!SOURCE_FILE.test(file) || isOwn(file)) return false;
  return !/\.[cm]?js$/.test(file) || !isInstalled(file) || resolveSettings({}, file, {}).included;
}
