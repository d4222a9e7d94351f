import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { resolveSettings } from "@typewarden/babel";
import { isFile } from "@typewarden/bundlers";
import { wrongCall } from "../errors.js";
import { nearestFolderWith } from "../files.js";
import { installedManifestOf, readJson, type Manifest } from "../manifest.js";
import { compareText } from "../text.js";
import { valuesOfFlag, type Call } from "./calls.js";
import { scriptsOf, type Script } from "./scripts.js";

/** A folder with a package.json. */
export interface Package {
  folder: string;
  manifestFile: string;
  manifest: Manifest;
  scripts: Script[];
}

/** The nearest package and then, if it is the root of a workspace, the workspace's packages. */
export function packagesAt(start: string): [Package, ...Package[]] {
  const folder = nearestFolderWith("package.json", start);
  if (!folder) throw wrongCall(`There is no package.json in ${start} or above it. Run "npm init" first.`);
  const root = readPackage(folder);
  const globs = workspaceGlobs(root).map((glob) => `${glob.replace(/\/$/, "")}/package.json`);
  const members = globSync(globs, { cwd: folder, ignore: "**/node_modules/**" }).filter((it) => it !== "package.json");
  const others = members.sort(compareText).map((file) => readPackage(resolve(folder, dirname(file))));
  const [own = [], ...scripts] = scriptsOf([root, ...others].map(({ manifest }) => manifest.scripts ?? {}));
  return [{ ...root, scripts: own }, ...others.map((pkg, index) => ({ ...pkg, scripts: scripts[index] ?? [] }))];
}

/** The version range, if the package depends on `name`. */
export function dependencyOn({ manifest }: Package, name: string): string | undefined {
  return manifest.dependencies?.[name] ?? manifest.devDependencies?.[name];
}

/** Whether a dependency is older than a release. What is installed decides, or before an install, the range. */
export function isOlderThan(pkg: Package, name: string, major: number, minor = 0): boolean {
  const installed = installedManifestOf(name, pkg.manifestFile);
  const version = (installed ? readJson<Manifest>(installed).version : dependencyOn(pkg, name)) ?? "";
  const [, own, ownMinor = 0] = /^[~^]?(\d+)(?:\.(\d+))?[^|]*$/.exec(version) ?? [];
  return Number(own) < major || (Number(own) === major && Number(ownMinor) < minor);
}

export function callsOf({ scripts }: Pick<Package, "scripts">, ...programs: string[]): Call[] {
  return scripts.flatMap(({ calls }) => calls.filter(({ name }) => programs.includes(name)));
}

/** The scripts that call one of some programs themselves. */
export function scriptsWith({ scripts }: Package, ...programs: string[]): Script[] {
  return scripts.filter(({ calls }) => calls.some(({ name }) => programs.includes(name)));
}

export function configsNamedBy({ folder }: Package, call: Call): string[] {
  return valuesOfFlag(call, "--config", "-c").map(({ text }) => resolve(folder, text));
}

/** The files that match a glob, and those that a script gives to one of `programs` by `--config`. */
export function configsOf(pkg: Package, glob: string, programs: string[] = []): string[] {
  const named = callsOf(pkg, ...programs).flatMap((call) => configsNamedBy(pkg, call));
  const files = [...globSync(glob, { cwd: pkg.folder, dot: true }).map((file) => resolve(pkg.folder, file)), ...named];
  return [...new Set(files)].filter(isFile).sort(compareText);
}

function readPackage(folder: string): Omit<Package, "scripts"> {
  const manifestFile = join(folder, "package.json");
  // This refuses a package.json that is damaged or has a bad option, in the words that a build would use.
  resolveSettings({}, manifestFile);
  return { folder, manifestFile, manifest: readJson<Manifest>(manifestFile) };
}

function workspaceGlobs({ folder, manifest: { workspaces } }: Omit<Package, "scripts">): string[] {
  const pnpm = join(folder, "pnpm-workspace.yaml");
  if (!existsSync(pnpm)) return (Array.isArray(workspaces) ? workspaces : workspaces?.packages) ?? [];
  // The list under `packages:`, in either of YAML's styles.
  const list = /^packages:([^]*?)(?=^\w|(?![^]))/m.exec(readFileSync(pnpm, "utf8").replace(/#.*/g, ""))?.[1] ?? "";
  return list.match(/[^\s"'[\],-][^\s"'[\],]*/g) ?? [];
}
