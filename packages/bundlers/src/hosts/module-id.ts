import { isAbsolute, normalize } from "node:path";
import { COMPONENT_FILE } from "@typewarden/babel";
import { isFile, isSource } from "../files.js";

/** With these queries, the module is a wrapper that Vite wrote and not the file's own code. */
const WRAPPER_QUERY = /[?&](?:raw|url|worker|sharedworker)(?:[&=]|$)/;

/** The parts of a component are cut from its text after that has been guarded. */
const PART_QUERY = /[?&](?:vue|svelte)(?:[&=]|$)/;

/** The source file behind a module's id. Virtual modules, and the parts of a component, have none. */
export function sourceFileOf(id: string): string | undefined {
  if (!isAbsolute(id) || id.includes("\0") || WRAPPER_QUERY.test(id)) return undefined;
  const isCode = (path: string) => isSource(path) || (COMPONENT_FILE.test(path) && !PART_QUERY.test(id));
  const paths = [id, id.replace(/\?[^?]*$/, ""), id.replace(/[?#].*$/, "")].map(normalize);
  return paths.find((path) => isCode(path) && isFile(path));
}
