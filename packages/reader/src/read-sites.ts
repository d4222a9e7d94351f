import type { FileSites } from "../../shape/src/index.js";
import type { Checker, SourceFile } from "./checker.js";
import type { SiteOptions } from "./request.js";

export function readSites(_checker: Checker, _file: SourceFile, _options: SiteOptions): FileSites {
  throw new Error("Reading sites is not implemented yet.");
}
