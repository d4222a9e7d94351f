import { dirname, join, resolve } from "node:path";
import { createFilesMatcher, createPathsMatcher, parseTsconfig, type TsConfigJson } from "get-tsconfig";
import { foldersAbove, isFile } from "../files.js";

/** What a tsconfig says about running a file. What it says about types is the reader's business. */
export interface Tsconfig {
  options: TsConfigJson.CompilerOptions;
  /** Where `paths` and `baseUrl` send a specifier. */
  targetsOf(specifier: string): string[];
  lists(file: string): boolean;
  references: string[];
}

const NONE: Tsconfig = { options: {}, targetsOf: () => [], lists: () => false, references: [] };

/** Returns a function that finds a file's tsconfig, and reads each config only once. */
export function tsconfigFinder(): (file: string, chosen?: string) => Tsconfig {
  const configs = new Map<string, Tsconfig | undefined>();

  function load(path: string): Tsconfig | undefined {
    if (!configs.has(path)) configs.set(path, isFile(path) ? parse(path) : undefined);
    return configs.get(path);
  }

  function ownerAmong(paths: string[], file: string, seen: Set<string>): Tsconfig | undefined {
    for (const path of paths) {
      if (seen.has(path)) continue;
      seen.add(path);
      const config = load(path);
      const owner = config && (ownerAmong(config.references, file, seen) ?? (config.lists(file) ? config : undefined));
      if (owner) return owner;
    }
    return undefined;
  }

  return (file, chosen) => {
    const paths = chosen ? [chosen] : configPathsAbove(file);
    return ownerAmong(paths, file, new Set()) ?? paths.map(load).find(Boolean) ?? NONE;
  };
}

/** Where a config for this file may be, nearest first. A project's config does not reach into installed packages. */
export function configPathsAbove(file: string): string[] {
  const folders = foldersAbove(file);
  const boundary = folders.findIndex((folder) => folder.endsWith("node_modules"));
  return folders
    .slice(0, boundary < 0 ? undefined : boundary)
    .flatMap((folder) => [join(folder, "tsconfig.json"), join(folder, "jsconfig.json")]);
}

function parse(path: string): Tsconfig {
  try {
    const config = parseTsconfig(path);
    const options = { allowJs: path.endsWith("jsconfig.json"), ...config.compilerOptions };
    const result = { path, config: { ...config, compilerOptions: options } };
    const matches = createFilesMatcher(result);
    return {
      options,
      targetsOf: createPathsMatcher(result) ?? NONE.targetsOf,
      lists: (file) => matches(file) !== undefined,
      references: (config.references ?? []).map((reference) => {
        const target = resolve(dirname(path), reference.path);
        return target.endsWith(".json") ? target : join(target, "tsconfig.json");
      }),
    };
  } catch {
    // The reader reports a broken config, with the position of the fault.
    return NONE;
  }
}
