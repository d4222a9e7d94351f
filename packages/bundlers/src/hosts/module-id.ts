import { isAbsolute, normalize } from "node:path";
import { isFile, isOwn, SOURCE_FILE } from "../files.js";

/** With these queries, the module is a wrapper that Vite wrote and not the file's own code. */
const WRAPPER_QUERY = /[?&](?:raw|url|worker|sharedworker)(?:[&=]|$)/;

/** The source file behind a module's id. Virtual modules, and the parts of a single-file component, have none. */
export function sourceFileOf(id: string): string | undefined {
  if (!isAbsolute(id) || id.includes("\0") || WRAPPER_QUERY.test(id)) return undefined;
  const paths = [id, id.replace(/\?[^?]*$/, ""), id.replace(/[?#].*$/, "")].map(normalize);
  return paths.find((path) => SOURCE_FILE.test(path) && !isOwn(path) && isFile(path));
}
