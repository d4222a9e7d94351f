import { resolveSettings } from "../../../babel/src/index.js";
import { isInstalled, isOwn, SOURCE_FILE } from "../files.js";
import { type Tsconfig, tsconfigFinder } from "../strip/tsconfig.js";

const findTsconfig = tsconfigFinder();
const tsconfigs = new Map<string, Tsconfig>();

export function tsconfigOf(file: string): Tsconfig {
  if (!tsconfigs.has(file)) tsconfigs.set(file, findTsconfig(file, resolveSettings({}, file, {}).tsconfig));
  return tsconfigs.get(file)!;
}

/** Whether we compile a file: any but the JavaScript of installed packages that the options leave out. */
export function isCompiled(file: string): boolean {
  if (!SOURCE_FILE.test(file) || isOwn(file)) return false;
  return !/\.[cm]?js$/.test(file) || !isInstalled(file) || resolveSettings({}, file, {}).included;
}
