import type { Origin } from "../checker.js";
import { packageFolderOf } from "../disk/paths.js";

/** Compilers name a file by its real path, so a workspace package reached through a link counts as the project's. */
export function originOf(file: string, isLib: (file: string) => boolean): Origin {
  if (isLib(file) || file.includes("/node_modules/@typescript/lib-")) return "platform";
  return packageFolderOf(file) ? "package" : "project";
}
