import { digest } from "../disk/digest.js";
import { kindOf, oncePerPass } from "../disk/disk.js";
import { child, isJavaScript, packageFolderOf, parentOf, pathKey } from "../disk/paths.js";
import { filesOf } from "./config-files.js";
import type { CompilerOptions } from "./config-json.js";
import type { Config } from "./config.js";
import { type InstalledTypeScript, installedTypeScript } from "./installed.js";
import { DEFAULT_OPTIONS, effectiveOptions, SERVER_OPTIONS } from "./options.js";
import { baseOf } from "./patterns.js";
import { serverScriptsAmong } from "./server-scripts.js";
import { groupAround, homeOf } from "./unlisted.js";

/** What an engine needs to build one program. */
export interface Project {
  /** Stays the same through edits. */
  id: string;
  /** Changes with anything below. */
  digest: string;
  folder: string;
  /** As a tsconfig.json would have them, with absolute paths. */
  options: CompilerOptions;
  roots: string[];
  references: string[];
  /** Where a new file may join the program. */
  sourceFolders: string[];
  typescript: InstalledTypeScript | undefined;
}

/** How far imports of JavaScript are followed when the project itself lies in node_modules. */
const INSIDE_A_PACKAGE = { maxNodeModuleJsDepth: 100 };

export function projectOf(file: string, config: Config | undefined): Project {
  const folder = config ? parentOf(config.file) : (homeOf(file) ?? parentOf(file));
  const name = config?.file ?? folder;
  const included = oncePerPass(`included ${name}`, () => new Set(config && filesOf(config).map(pathKey)));
  if (included.has(pathKey(file))) return oncePerPass(`project ${name}`, () => describe(name, folder, config, []));

  const group = groupAround(file, config === undefined);
  const isAlone = !group.files.includes(file);
  const unlisted = isAlone ? [file] : group.files;
  const id = isAlone ? `${name} alone` : `${name} with ${group.pattern}`;
  const once = <T>(key: string, make: () => T) => (isAlone ? make() : oncePerPass(`${key} ${id}`, make));
  const scripts = !config && isJavaScript(file) && once("scripts", () => serverScriptsAmong(unlisted, folder));
  if (scripts) return once("server", () => describe(`${id} on a server`, folder, config, scripts, SERVER_OPTIONS));
  return once("project", () => describe(id, folder, config, unlisted));
}

function describe(
  id: string,
  folder: string,
  config: Config | undefined,
  unlisted: string[],
  defaults = DEFAULT_OPTIONS,
): Project {
  const typescript = installedTypeScript(folder);
  const options = {
    ...effectiveOptions(config?.options ?? defaults, typescript?.major),
    ...(packageFolderOf(child(folder, "")) && INSIDE_A_PACKAGE),
  };
  const roots = [...new Set([...(config ? filesOf(config) : []), ...unlisted])];
  const references = (config?.references ?? []).filter((path) => kindOf(path) === "file");
  const sourceFolders = [...new Set(config?.include.map(baseOf))].filter((path) => kindOf(path) === "folder");
  const contents = { folder, options, roots, references };
  return { id, digest: digest(JSON.stringify(contents)), ...contents, sourceFolders, typescript };
}

/** The same project with `strictNullChecks`, which alone keeps a written `null` in its type. */
export function withStrictNulls(project: Project): Project {
  const { id, options } = project;
  if ((options.strictNullChecks ?? options.strict) !== false) return project;
  return {
    ...project,
    id: `${id} with strict nulls`,
    digest: digest(`${project.digest} with strict nulls`),
    options: { ...options, strictNullChecks: true },
  };
}

/** Whether a file of the program is the user's to edit, and not part of a package that the project installs. */
export function isOwnFile(project: Project, file: string): boolean {
  const installedIn = packageFolderOf(file);
  return installedIn === undefined || child(project.folder, "").startsWith(`${installedIn}/`);
}
