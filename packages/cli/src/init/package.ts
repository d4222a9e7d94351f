import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { resolveSettings } from "@typewarden/babel";
import { wrongCall } from "../errors.js";
import { kindOfPath, nearestFolderWith } from "../files.js";
import { compareText } from "../text.js";

/** A folder with a package.json. */
export interface Package {
  folder: string;
  manifestFile: string;
  manifest: Manifest;
  scripts: Script[];
}

interface Manifest {
  type?: string;
  private?: boolean;
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  workspaces?: string[] | { packages?: string[] };
  jest?: unknown;
  babel?: unknown;
}

export interface Script {
  name: string;
  command: string;
}

/** The nearest package and then, if it is the root of a workspace, the workspace's packages. */
export function packagesAt(start: string): [Package, ...Package[]] {
  const folder = nearestFolderWith("package.json", start);
  if (!folder) throw wrongCall(`There is no package.json in ${start} or above it. Run "npm init" first.`);
  const root = readPackage(folder);
  const globs = workspaceGlobs(root).map((glob) => `${glob.replace(/\/$/, "")}/package.json`);
  const members = globSync(globs, { cwd: folder, ignore: "**/node_modules/**" }).filter((it) => it !== "package.json");
  return [root, ...members.sort(compareText).map((file) => readPackage(resolve(folder, dirname(file))))];
}

/** The version range, if the package depends on `name`. */
export function dependencyOn({ manifest }: Package, name: string): string | undefined {
  return manifest.dependencies?.[name] ?? manifest.devDependencies?.[name];
}

/** The scripts that run a program. */
export function scriptsWith({ scripts }: Package, program: string): Script[] {
  return scripts.filter(({ command }) => command.split(/[\s;&|"']+/).includes(program));
}

/** The files that match a glob, and those that a script gives to one of `programs` by `--config`. */
export function configsOf(pkg: Package, glob: string, programs: string[] = []): string[] {
  const flag = new RegExp(`\\b(?:${programs.join("|")})\\s(?:[^;&|]*\\s)?(?:--config|-c)[= ]["']?([^\\s"']+)`, "g");
  const scripts = programs.flatMap((program) => scriptsWith(pkg, program));
  const named = scripts.flatMap(({ command }) => [...command.matchAll(flag)].map((match) => match[1]!));
  const files = [...globSync(glob, { cwd: pkg.folder, dot: true }), ...named].map((file) => resolve(pkg.folder, file));
  return [...new Set(files)].filter((file) => kindOfPath(file) === "file").sort(compareText);
}

function readPackage(folder: string): Package {
  const manifestFile = join(folder, "package.json");
  // This refuses a package.json that is damaged or has a bad option, in the words that a build would use.
  resolveSettings({}, manifestFile);
  const manifest = JSON.parse(readFileSync(manifestFile, "utf8").replace(/^\ufeff/, "")) as Manifest;
  const scripts = Object.entries(manifest.scripts ?? {}).map(([name, command]) => ({ name, command: String(command) }));
  return { folder, manifestFile, manifest, scripts };
}

function workspaceGlobs({ folder, manifest: { workspaces } }: Package): string[] {
  const pnpm = join(folder, "pnpm-workspace.yaml");
  if (!existsSync(pnpm)) return (Array.isArray(workspaces) ? workspaces : workspaces?.packages) ?? [];
  // The list under `packages:`, in either of YAML's styles.
  const list = /^packages:([^]*?)(?=^\w|(?![^]))/m.exec(readFileSync(pnpm, "utf8").replace(/#.*/g, ""))?.[1] ?? "";
  return list.match(/[^\s"'[\],-][^\s"'[\],]*/g) ?? [];
}
