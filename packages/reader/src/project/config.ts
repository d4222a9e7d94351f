// Configs are read here, and not by a compiler, so that both engines get the same project and a warm cache needs neither.
import { kindOf, oncePerPass } from "../disk/disk.js";
import { absolute, child, parentOf } from "../disk/paths.js";
import { type CompilerOptions, configError, readConfigJson } from "./config-json.js";
import { resolveExtends } from "./extends.js";

/** A tsconfig.json or jsconfig.json with all that it extends. Every path and pattern is absolute. */
export interface Config {
  file: string;
  /** The file and those that it extends. */
  sources: string[];
  options: CompilerOptions;
  files: string[];
  include: string[];
  exclude: string[];
  /** The configs of the referenced projects, some of which may not exist. */
  references: string[];
}

type Layer = Pick<Config, "sources" | "options"> & Partial<Record<"files" | "include" | "exclude", string[]>>;

const PATH_OPTIONS = ["baseUrl", "rootDir", "outDir", "declarationDir", "rootDirs", "typeRoots"];
const JSCONFIG_DEFAULTS = { allowJs: true, maxNodeModuleJsDepth: 2 };

export function loadConfig(file: string): Config {
  return oncePerPass(`config ${file}`, () => {
    const folder = parentOf(file);
    const { sources, options, files, include, exclude } = loadLayer(file, folder, []);
    const { pathsFolder, ...rest } = options;
    const base = (options.baseUrl ?? pathsFolder) as string;
    const paths = Object.entries((options.paths ?? {}) as Record<string, string[]>).map(([pattern, targets]) => [
      pattern,
      targets.map((target) => locate(target, base, folder) + (target.endsWith("/") ? "/" : "")),
    ]);
    const merged = {
      ...(file.endsWith("/jsconfig.json") && JSCONFIG_DEFAULTS),
      ...rest,
      paths: paths.length > 0 ? Object.fromEntries(paths) : null,
    };
    return {
      file,
      sources,
      options: Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== null)),
      files: files ?? [],
      include: include ?? (files ? [] : [child(folder, "**/*")]),
      exclude: exclude ?? [options.outDir, options.declarationDir].filter((path) => typeof path === "string"),
      references: (readConfigJson(file).references ?? []).map(({ path }) => configAt(absolute(folder, path))),
    };
  });
}

/** A reference, like the `tsconfig` option, may name a folder. */
export function configAt(path: string): string {
  return kindOf(path) === "file" || path.endsWith(".json") ? path : child(path, "tsconfig.json");
}

function loadLayer(file: string, configFolder: string, extenders: string[]): Layer {
  const json = readConfigJson(file);
  const folder = parentOf(file);
  const resolve = (path: string) => locate(path, folder, configFolder);

  const own: Layer = { sources: [file], options: { ...json.compilerOptions } };
  for (const name of ["files", "include", "exclude"] as const) if (json[name]) own[name] = json[name].map(resolve);
  for (const name of PATH_OPTIONS) {
    const value = own.options[name];
    if (typeof value === "string") own.options[name] = resolve(value);
    if (Array.isArray(value)) own.options[name] = value.map(String).map(resolve);
  }
  // Without a `baseUrl`, which a later layer may still set, `paths` start at the config that has them.
  if (own.options.paths) own.options.pathsFolder = folder;

  const bases = [json.extends ?? []].flat().map((name) => {
    const base = resolveExtends(name, folder);
    if (!base) throw configError(file, ["extends"], `Cannot find "${name}". Install it, or correct the path.`);
    if ([...extenders, file].includes(base))
      throw configError(file, ["extends"], `"${name}" extends this config in turn.`);
    return loadLayer(base, configFolder, [...extenders, file]);
  });
  return [...bases, own].reduce((below, above) => ({
    ...below,
    ...above,
    sources: [...above.sources, ...below.sources],
    options: { ...below.options, ...above.options },
  }));
}

function locate(path: string, folder: string, configFolder: string): string {
  const fromConfig = path.replace(/^\$\{configDir\}/, ".");
  return absolute(fromConfig === path ? folder : configFolder, fromConfig);
}
