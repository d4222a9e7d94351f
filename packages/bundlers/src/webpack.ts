import { webpackPlugin } from "./hosts/webpack-plugin.js";
import type { WebpackPluginFactory } from "./plugin-types.js";
import { wrapping } from "./with-guards.js";

const typewarden: WebpackPluginFactory = wrapping(webpackPlugin);
export default typewarden;
