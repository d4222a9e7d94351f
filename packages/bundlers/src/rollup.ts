import { rollupPlugin } from "./hosts/rollup-hooks.js";
import { wrapping } from "./with-guards.js";

export default wrapping<{ name: string }>(rollupPlugin);
