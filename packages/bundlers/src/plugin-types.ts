import type { Options } from "@typewarden/babel";
import type { Wrapping } from "./with-guards.js";

// Each is the least that its host accepts as a plugin, so that our types check where the other hosts are not installed.

export type RollupPluginFactory = ((options?: Options) => { name: string }) & Wrapping;
export type WebpackPluginFactory = ((options?: Options) => { apply(compiler: object): void }) & Wrapping;
export type EsbuildPluginFactory = (options?: Options) => { name: string; setup(build: object): void | Promise<void> };
