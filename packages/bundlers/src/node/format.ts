import { join } from "node:path";
import { foldersAbove, isFile, readText, TYPESCRIPT_FILE } from "../files.js";
import { hasCompiler } from "./compiler.js";
import { optionsOf } from "./project.js";
import type { Syntax } from "./syntax.js";

export type Format = "esm" | "cjs";

export const NODE_FORMATS = { esm: "module", cjs: "commonjs" } as const;

/** A file has one format, whoever loads it, so that it has one instance. */
export function formatOf(file: string, syntax: () => Syntax): Format {
  if (/\.m[jt]s$/.test(file)) return "esm";
  if (/\.c[jt]s$/.test(file)) return "cjs";
  const type = packageTypeOf(file);
  if (type === "module") return "esm";
  // ts-node and tsx make CommonJS of all the rest.
  if (hasCompiler() && TYPESCRIPT_FILE.test(file)) return "cjs";

  const { esm, topLevelAwait, commonjs } = syntax();
  if (topLevelAwait) return "esm";
  if (!esm || commonjs || type === "commonjs") return "cjs";
  const compilesToCommonjs = /^(?:commonjs|node)/i.test(optionsOf(file).module ?? "");
  return TYPESCRIPT_FILE.test(file) && compilesToCommonjs ? "cjs" : "esm";
}

const packageTypes = new Map<string, unknown>();

function packageTypeOf(file: string): unknown {
  const manifest = foldersAbove(file)
    .map((folder) => join(folder, "package.json"))
    .find((path) => packageTypes.has(path) || isFile(path));
  if (!manifest) return undefined;
  if (!packageTypes.has(manifest)) {
    const { type } = JSON.parse(readText(manifest)) as { type?: unknown };
    packageTypes.set(manifest, type);
  }
  return packageTypes.get(manifest);
}
