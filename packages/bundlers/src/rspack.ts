import { unplugin } from "./hosts/unplugin.js";
import type { WebpackPluginFactory } from "./plugin-types.js";

const typewarden: WebpackPluginFactory = unplugin.rspack;
export default typewarden;
