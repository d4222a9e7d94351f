import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { attempt } from "@typewarden/shape";
import { hasCompiler } from "./compiler.js";
import { isCompiled } from "./project.js";
import { preferredFile } from "./resolve.js";

/** Keeps the frame of a facade from passing for one of the file that it loads. */
const OWN_NAME = "//# sourceURL=typewarden:require";

/**
 * An ES module that loads a CommonJS file through `require`. Node makes one itself, but it takes the export names
 * from the text on disk, and a file that a hook supplies gets a `require` with no cache and no extensions.
 */
export function facadeOf(file: string, codeOf: (file: string) => string): string {
  const names = [...exportsOf(file, codeOf, new Set())].filter((name) => name !== "default");
  // A .cts file is CommonJS by its author's choice, so its default export is `module.exports`, as TypeScript says.
  // The same holds for any file that the project's own compiler turns into CommonJS.
  const main = hasCompiler() || file.endsWith(".cts") ? "loaded" : "loaded?.__esModule ? loaded.default : loaded";
  return [
    'import { createRequire } from "node:module";',
    `const loaded = createRequire(import.meta.url)(${JSON.stringify(file)});`,
    `export default ${main};`,
    ...names
      .map((name) => JSON.stringify(name))
      .map((name, n) => `const _${n} = loaded?.[${name}]; export { _${n} as ${name} };`),
    OWN_NAME,
  ].join("\n");
}

/** Runs a CommonJS file as the program, so that it is `require.main`. */
export function entryFacadeOf(file: string): string {
  return `import Module from "node:module"; Module._load(${JSON.stringify(file)}, null, true);\n${OWN_NAME}`;
}

function exportsOf(file: string, codeOf: (file: string) => string, seen: Set<string>): Set<string> {
  if (seen.has(file)) return new Set();
  seen.add(file);
  const { parse } = require("cjs-module-lexer") as typeof import("cjs-module-lexer");
  const code = isCompiled(file) ? codeOf(file) : readFileSync(file, "utf8");
  const { exports = [], reexports = [] } = attempt(() => parse(code)) ?? {};
  const inherited = reexports.flatMap((specifier) => {
    const target = preferredFile(specifier, file) ?? attempt(() => createRequire(file).resolve(specifier));
    // A built-in module has no file to look into.
    return target && !isBuiltin(target) ? [...exportsOf(target, codeOf, seen)] : [];
  });
  return new Set([...exports, ...inherited]);
}
