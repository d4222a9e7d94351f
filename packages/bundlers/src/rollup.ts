import { rollupPlugin } from "./hosts/rollup-hooks.js";
import type { RollupPluginFactory } from "./plugin-types.js";
import { wrapping } from "./with-guards.js";

const typewarden: RollupPluginFactory = wrapping(rollupPlugin);
export default typewarden;
