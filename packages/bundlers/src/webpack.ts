import { unplugin } from "./hosts/unplugin.js";
import type { WebpackPluginFactory } from "./plugin-types.js";
import { wrapping } from "./with-guards.js";

const typewarden: WebpackPluginFactory = wrapping(unplugin.webpack);
export default typewarden;
