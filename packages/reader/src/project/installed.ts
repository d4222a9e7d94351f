import { oncePerPass, realPathOf } from "../disk/disk.js";
import { child, foldersUpFrom } from "../disk/paths.js";
import { manifestOf } from "./extends.js";

export interface InstalledTypeScript {
  folder: string;
  version: string;
  major: number;
  minor: number;
}

/** The `typescript` package that code in the folder would import. */
export function installedTypeScript(from: string): InstalledTypeScript | undefined {
  return oncePerPass(`typescript ${from}`, () => {
    for (const above of foldersUpFrom(from)) {
      const folder = child(above, "node_modules/typescript");
      const { version } = manifestOf(folder);
      if (typeof version !== "string") continue;
      const [major = 0, minor = 0] = version.split(".").map(Number);
      return { folder: realPathOf(folder), version, major, minor };
    }
    return undefined;
  });
}
