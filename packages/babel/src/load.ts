import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** Loaded on first use, so that a production build pays for none of them. */
export const load = {
  core: () => require("@babel/core") as typeof import("@babel/core"),
  parser: () => require("@babel/parser") as typeof import("@babel/parser"),
  codeFrame: () => require("@babel/code-frame") as typeof import("@babel/code-frame"),
  picomatch: () => require("picomatch") as typeof import("picomatch"),
  writeFileAtomic: () => require("write-file-atomic") as typeof import("write-file-atomic"),
  levenshtein: () => require("fastest-levenshtein") as typeof import("fastest-levenshtein"),
};

let versions: string[] | undefined;

/** Those of the packages that decide what is printed, without loading them. */
export function babelVersions(): string[] {
  if (versions) return versions;
  const fromCore = createRequire(require.resolve("@babel/core/package.json"));
  const manifests = [
    fromCore("./package.json"),
    fromCore("@babel/generator/package.json"),
    require("@babel/parser/package.json"),
  ];
  return (versions = manifests.map(({ version }: { version: string }) => version));
}
