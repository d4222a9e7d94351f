import { unplugin } from "./hosts/unplugin.js";
import type { RollupPluginFactory } from "./plugin-types.js";

const typewarden: RollupPluginFactory = unplugin.vite;
export default typewarden;
