import { child } from "../../disk/paths.js";
import type { CompilerOptions } from "../../project/config-json.js";
import type { Project } from "../../project/project.js";

/** The text of a tsconfig.json for the project, in the terms that TypeScript 7 has for the options it dropped. */
export function configTextOf({ options, roots, references }: Project): string {
  const { baseUrl, target, module, moduleResolution } = options;
  const modern: CompilerOptions = { ...options, baseUrl: undefined, outFile: undefined };
  if (typeof baseUrl === "string") modern.paths = { "*": [child(baseUrl, "*")], ...(options.paths as object) };
  if (target === "es3" || target === "es5") {
    modern.target = "es2015";
    modern.lib ??= ["es5", "dom", "webworker.importscripts", "scripthost"];
  }
  if (/^(amd|umd|system|none)$/.test(String(module))) modern.module = "commonjs";
  if (/^(node|node10|classic)$/.test(String(moduleResolution))) {
    Object.assign(modern, { moduleResolution: "bundler", resolvePackageJsonExports: false });
  }
  return JSON.stringify({ compilerOptions: modern, files: roots, references: references.map((path) => ({ path })) });
}
