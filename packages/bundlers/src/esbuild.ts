import type { PluginBuild } from "esbuild";
import { validateOptions } from "@typewarden/babel";
import { setUpEsbuild } from "./hosts/esbuild-setup.js";
import type { EsbuildPluginFactory } from "./plugin-types.js";

const typewarden: EsbuildPluginFactory = (given = {}) => {
  const options = validateOptions(given);
  return { name: "typewarden", setup: (build) => setUpEsbuild(build as PluginBuild, options) };
};
export default typewarden;
