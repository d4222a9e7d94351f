import { unplugin } from "./hosts/unplugin.js";
import type { RollupPluginFactory } from "./plugin-types.js";
import { wrapping } from "./with-guards.js";

const typewarden: RollupPluginFactory = wrapping(unplugin.vite);
export default typewarden;
