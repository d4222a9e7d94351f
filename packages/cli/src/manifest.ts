import { createRequire } from "node:module";
import { parse } from "jsonc-parser";
import { isFile, readText } from "@typewarden/bundlers";
import { attempt } from "@typewarden/shape";

/** The fields of a package.json that the commands read. */
export interface Manifest {
  version?: string;
  type?: string;
  bin?: Record<string, string>;
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  workspaces?: string[] | { packages?: string[] };
  jest?: unknown;
  babel?: unknown;
  mocha?: unknown;
  nodemonConfig?: { exec?: unknown };
  typewarden?: object;
}

/** The members of a JSON file, which may have comments, or be missing. */
export function readJson<Json = Record<string, unknown>>(file: string): Partial<Json> {
  return isFile(file) ? Object(parse(readText(file))) : {};
}

/** The package.json of the package that `importer` would get by this name. */
export function installedManifestOf(name: string, importer: string): string | undefined {
  return attempt(() => createRequire(importer).resolve(`${name}/package.json`));
}
