import { packageFolderOf } from "../disk/paths.js";
import type { Author } from "../syntax/syntax.js";

/** Compilers name a file by its real path, so a workspace package reached through a link counts as the project's. */
export function authorOfFile(file: string, isLib: (file: string) => boolean): Author {
  if (isLib(file) || file.includes("/node_modules/@typescript/lib-"))
    return /\/lib[.-](es|decorators)[^/]*(\/|$)/.test(file) ? "language" : "host";
  return packageFolderOf(file) ? "package" : "project";
}
