import { vitePlugin } from "./hosts/vite-hooks.js";
import { wrapping } from "./with-guards.js";

export default wrapping<{ name: string }>(vitePlugin);
