/** What `init` learns from a project's source files. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { escapePath, globSync } from "tinyglobby";
import { compareText } from "../text.js";
import type { Package } from "./package.js";

const DECLARES_TESTS =
  /^[ \t]{0,4}(?:await |void )?(?:describe|it|test|suite|Deno\.test)(?:\.\w+)*(?:\(\s*["'`[]|\.each)/m;
const TEST_FOLDER = /^(?:.*?\/)??(?:tests?|specs?|e2e|cypress|__tests__|__mocks__)(?=\/)/;
const TEST_SUFFIX = /[._-](?:test|spec|e2e|cy)s?(?=\.\w+$)/;
const IMPORTS_VALIDATOR =
  /\{[^}]*\b(?:is|assert|validate|parse|schema)\b[^}]*\}\s*(?:from\s*|=\s*require\()["']typewarden["']|\*\s*as\s+\w+\s+from\s*["']typewarden["']/;

function filesWith({ folder }: Package, pattern: RegExp): string[] {
  const ignore = ["**/node_modules/**", "**/{dist,build,out,coverage}/**"];
  const files = globSync("**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}", { cwd: folder, ignore, followSymbolicLinks: false });
  return files.filter((file) => pattern.test(readFileSync(join(folder, file), "utf8")));
}

export function usesValidators(pkg: Package): boolean {
  return filesWith(pkg, IMPORTS_VALIDATOR).length > 0;
}

/** Globs for the files that declare tests, by the project's own convention: a folder for tests, or an ending of their names. */
export function testGlobsOf(root: Package): string[] {
  const globs = filesWith(root, DECLARES_TESTS).map((file) => {
    const [folder, suffix] = [TEST_FOLDER.exec(file)?.[0], TEST_SUFFIX.exec(file)?.[0]];
    if (folder) return folder.endsWith("__") ? `**/${folder.replace(/.*\//, "")}/**` : `${escapePath(folder)}/**`;
    return suffix ? `**/*${suffix}.*` : escapePath(file);
  });
  return globs.length > 0 ? [...new Set(globs)].sort(compareText) : ["**/*.test.*"];
}
