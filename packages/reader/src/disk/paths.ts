import { normalize, posix, resolve, sep } from "node:path";

// Inside the reader, as inside the compilers, every path is absolute and has forward slashes.

export function slashed(path: string): string {
  return path.replaceAll("\\", "/");
}

export function absolute(...parts: string[]): string {
  return slashed(resolve(...parts.map(slashed)));
}

/** A path as the platform writes it, for what leaves the reader. */
export function platformPath(path: string): string {
  return sep === "/" ? path : normalize(path);
}

export const ignoresCase = process.platform === "win32" || process.platform === "darwin";

/** Equal for two spellings of one file. */
export function pathKey(path: string): string {
  return ignoresCase ? path.toLowerCase() : path;
}

export function child(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

export function parentOf(path: string): string {
  const parent = posix.dirname(path);
  return parent.endsWith(":") ? `${parent}/` : parent;
}

/** The folder and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = parentOf(folder);
  return parent.length < folder.length && parent.includes("/") ? [folder, ...foldersUpFrom(parent)] : [folder];
}

/** The folder of the installed package that holds the path, if one does. */
export function packageFolderOf(path: string): string | undefined {
  return /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+(?=\/)/.exec(path)?.[0];
}

export function isJavaScript(path: string): boolean {
  return /\.(?:[cm]?js|jsx)$/.test(path);
}

export function isDeclaration(path: string): boolean {
  return /\.d\.(?:[cm]?ts|[^./]+\.ts)$/.test(path);
}

export function isSource(path: string): boolean {
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path);
}
