import type { Settings } from "@typewarden/babel";
import { TYPESCRIPT_FILE } from "../files.js";
import { hasCompiler } from "./compiler.js";
import { optionsOf } from "./project.js";
import { syntaxOf } from "./syntax.js";

export type Format = "esm" | "cjs";

export const NODE_FORMATS = { esm: "module", cjs: "commonjs" } as const;

/** A file has one format, whoever loads it, so that it has one instance. */
export function formatOf(file: string, text: string, settings: Settings): Format {
  if (/\.m[jt]s$/.test(file)) return "esm";
  if (/\.c[jt]s$/.test(file)) return "cjs";
  const type = settings.packageType;
  if (type === "module") return "esm";
  // ts-node and tsx make CommonJS of all the rest.
  if (hasCompiler() && TYPESCRIPT_FILE.test(file)) return "cjs";

  const { esm, topLevelAwait, commonjs } = syntaxOf(text, file, settings);
  if (topLevelAwait) return "esm";
  if (!esm || commonjs || type === "commonjs") return "cjs";
  const compilesToCommonjs = /^(?:commonjs|node)/i.test(optionsOf(file).module ?? "");
  return TYPESCRIPT_FILE.test(file) && compilesToCommonjs ? "cjs" : "esm";
}
