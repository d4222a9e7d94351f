import { createRequire } from "node:module";
import type { ts as TS } from "ts-morph";

export type { TS };

/** The compiler that ts-morph carries, with the few helpers that it exports but does not declare. */
export type Compiler = typeof TS & {
  objectAllocator: Record<
    `get${"Node" | "Token" | "Identifier" | "PrivateIdentifier"}Constructor`,
    () => { prototype: object }
  >;
  libMap: Map<string, string>;
  bindSourceFile(file: TS.SourceFile, options: TS.CompilerOptions): void;
  matchFiles(...parameters: unknown[]): string[];
  isAssignmentTarget(node: TS.Node): boolean;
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

export function isLib(file: string): boolean {
  return file.startsWith(LIB_FOLDER);
}

let loaded: { ts: Compiler; libs: Map<string, string> } | undefined;

/** Loading takes longer than most builds spend on a file, so it waits until a type is needed. */
export function loadCompiler(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const { ts, getLibFiles } = requireFromTsMorph("@ts-morph/common") as Common;
  const libs = new Map(getLibFiles().map(({ fileName, text }) => [`${LIB_FOLDER}/${fileName}`, text]));
  return (loaded = { ts, libs });
}

let version: string | undefined;

export function compilerVersion(): string {
  return (version ??= (requireFromTsMorph("@ts-morph/common/package.json") as { version: string }).version);
}

/** The compiler is in a dependency of ts-morph, whose own wrappers we have no use for. */
function requireFromTsMorph(name: string): unknown {
  return createRequire(createRequire(import.meta.url).resolve("ts-morph"))(name);
}
