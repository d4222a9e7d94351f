import { join } from "node:path";
import { isFile, readText, TYPESCRIPT_FILE } from "../files.js";

/** The first TypeScript module that the project's index.html loads. */
export function entryOf(root: string): string | undefined {
  const page = join(root, "index.html");
  const scripts = isFile(page) ? readText(page).matchAll(/<script\b[^>]*\bsrc=["']([^"']+)/g) : [];
  return Array.from(scripts, ([, path = ""]) => join(root, path)).find(
    (file) => TYPESCRIPT_FILE.test(file) && isFile(file),
  );
}
