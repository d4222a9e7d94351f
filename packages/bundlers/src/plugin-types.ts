import type { Options } from "@typewarden/babel";

// Each is the least that its host accepts as a plugin, so that our types check where the other hosts are not installed.

export type RollupPluginFactory = (options?: Options) => { name: string };
export type WebpackPluginFactory = (options?: Options) => { apply(compiler: object): void };
export type EsbuildPluginFactory = (options?: Options) => { name: string; setup(build: object): void | Promise<void> };
