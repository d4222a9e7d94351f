import { vitePlugin } from "./hosts/vite-hooks.js";
import type { RollupPluginFactory } from "./plugin-types.js";
import { wrapping } from "./with-guards.js";

const typewarden: RollupPluginFactory = wrapping(vitePlugin);
export default typewarden;
