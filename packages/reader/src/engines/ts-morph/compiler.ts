import { createRequire } from "node:module";
import type { ts as TS } from "ts-morph";

export type { TS };

/** The compiler that ts-morph carries, with the few helpers that it exports but does not declare. */
export type Compiler = typeof TS & {
  getCheckFlags(symbol: TS.Symbol): number;
  CheckFlags: Record<"Instantiated" | "Mapped" | "ReverseMapped" | "Readonly", number>;
  signatureHasRestParameter(signature: TS.Signature): boolean;
  getJSDocOverloadTags(node: TS.Node): readonly TS.JSDocOverloadTag[];
  getStrictOptionValue(options: TS.CompilerOptions, flag: "strictNullChecks"): boolean;
};

interface Common {
  ts: Compiler;
  getLibFiles(): { fileName: string; text: string }[];
}

/** Where the compiler's `lib` files seem to be. They are strings inside ts-morph, and not on disk. */
export const LIB_FOLDER = "/typewarden-lib";

let loaded: { ts: Compiler; libs: Map<string, string> } | undefined;

/** Loading takes longer than most builds spend on a file, so it waits until a type is needed. */
export function loadCompiler(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const tsMorph = createRequire(import.meta.url).resolve("ts-morph");
  const { ts, getLibFiles } = createRequire(tsMorph)("@ts-morph/common") as Common;
  const libs = new Map(getLibFiles().map(({ fileName, text }) => [`${LIB_FOLDER}/${fileName}`, text]));
  return (loaded = { ts, libs });
}
