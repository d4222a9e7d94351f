import { unplugin } from "./hosts/unplugin.js";
import type { EsbuildPluginFactory } from "./plugin-types.js";

const typewarden: EsbuildPluginFactory = unplugin.esbuild;
export default typewarden;
