// `typewarden/babel`. The plugin itself is built into a file that the adapters share.
export { default } from "./plugin.js";
