import { unplugin } from "./hosts/unplugin.js";
import type { RollupPluginFactory } from "./plugin-types.js";

const typewarden: RollupPluginFactory = unplugin.rollup;
export default typewarden;
