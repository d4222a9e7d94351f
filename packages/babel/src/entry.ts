// `typewarden/babel`. The plugin itself is built into a file that the adapters share.
import { renewSwitches } from "./foreign-caches.js";

export { default } from "./plugin.js";

renewSwitches();
