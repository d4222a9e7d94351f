import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, normalize, resolve } from "node:path";
import { targetsOf } from "@typewarden/babel";
import { isFile, isInstalled, isOwn, TYPESCRIPT_FILE } from "../files.js";
import { optionsOf } from "./project.js";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs", ".json"];

const SOURCES_OF: Record<string, string[]> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

export const RELATIVE = /^\.\.?(?:\/|$)/;

/** Guarded code needs these even where the project has not installed Typewarden. */
export const OWN_SPECIFIER = /^typewarden(?:\/|$)/;

/** The file that TypeScript would take ahead of Node's choice: a source beside its output, or a target of `paths`. */
export function preferredFile(specifier: string, importer: string): string | undefined {
  const typescript = TYPESCRIPT_FILE.test(importer);
  if (RELATIVE.test(specifier)) {
    return typescript ? sourceAt(resolve(dirname(importer), specifier), specifier) : undefined;
  }
  if (isBuiltin(specifier) || isAbsolute(specifier) || isOwn(importer)) return undefined;
  if (isInstalled(importer) && !typescript) return undefined;
  return targetsOf(specifier, optionsOf(importer))
    .map((target) => sourceAt(normalize(target)))
    .find((file) => file !== undefined && file !== importer && !/\.d\.[cm]?ts$/.test(file));
}

/** The file that a path stands for when its extension is left out or is that of the output, or it is a folder. */
export function sourceAt(path: string, written = path): string | undefined {
  const indexes = EXTENSIONS.map((extension) => join(path, `index${extension}`));
  if (/(?:^|[\\/])\.{0,2}$/.test(written)) return indexes.find(isFile);
  const [extension = ""] = /\.\w+$/.exec(path) ?? [];
  const sources = (SOURCES_OF[extension] ?? []).map((source) => path.slice(0, -extension.length) + source);
  const completed = EXTENSIONS.map((added) => path + added);
  return [...sources, path, ...completed, ...indexes].find(isFile);
}

/** A folder stands for its index only in an import, and a hook is not told when it is `import.meta.resolve` that asks. */
export const KEEP_FOLDERS = String.raw`{
  const { resolve, url } = import.meta;
  import.meta.resolve = (specifier, ...rest) => {
    const found = resolve(specifier, ...rest);
    const asked = ${RELATIVE}.test(specifier) ? new URL(specifier, rest[0] ?? url).href : found;
    return found.startsWith(asked.replace(/\/?$/, "/index.")) ? asked : found;
  };
}`.replace(/\n */g, " ");
