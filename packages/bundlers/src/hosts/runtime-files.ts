import { join } from "node:path";
import { OWN_FOLDER } from "../files.js";

export const RUNTIME_SPECIFIER = /^typewarden(?:\/runtime|\/predicates)?$/;

/** Our own copy, for an importer that cannot see Typewarden, such as a linked package or a sibling under pnpm. */
export function runtimeFileOf(specifier: string): string {
  return join(OWN_FOLDER, "esm", `${specifier.split("/")[1] ?? "index"}.mjs`);
}
