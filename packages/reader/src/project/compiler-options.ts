import { absolute } from "../disk/paths.js";
import { findOwner } from "./owner.js";

/** The options that decide how a file is run, as written in its config. Paths are absolute. */
export interface CompilerOptions {
  module?: string;
  baseUrl?: string;
  paths?: Record<string, string[]>;
}

/** From the config that the file's guards are read with. It loads no checker. */
export function compilerOptionsOf(file: string, tsconfig: string | undefined): CompilerOptions {
  return findOwner(absolute(file), tsconfig && absolute(tsconfig)).config?.options ?? {};
}
