import { join } from "node:path";
import { type Options, validateOptions } from "@typewarden/babel";
import { TypewardenError } from "@typewarden/shape";
import { type BunBuild, setUpBun } from "./hosts/bun-setup.js";
import type { EsbuildPluginFactory } from "./plugin-types.js";

interface BunApi {
  version: string;
  semver: { satisfies(version: string, range: string): boolean };
  plugin(plugin: { name: string; setup(build: BunBuild): void }): void;
}

const { Bun: bun } = globalThis as { Bun?: BunApi };

/** Those of the modules that Bun itself runs. `Bun.plugin(typewarden(options))` sets them. */
let running: Options = {};

const typewarden: EsbuildPluginFactory = (given = {}) => {
  const options = validateOptions(given);
  return {
    name: "typewarden",
    setup(build) {
      if ((build as BunBuild).config) setUpBun(build as BunBuild, () => options);
      else running = options;
    },
  };
};
export default typewarden;

// Nothing tells a module that it is a preload, so loading this one always guards what is loaded after it.
if (bun) {
  // Before 1.5, CommonJS that comes from a plugin loses its exports.
  if (!bun.semver.satisfies(bun.version, ">=1.5.0-0")) {
    const message = `typewarden/bun needs Bun 1.5 or later, and this is ${bun.version}. Run: bun upgrade`;
    throw new TypewardenError("old-bun", message);
  }
  // Bun ignores NODE_OPTIONS, by which `typewarden check` gets into other processes.
  require(join(__dirname, "collector.cjs"));
  bun.plugin({ name: "typewarden", setup: (build) => setUpBun(build, () => running) });
}
