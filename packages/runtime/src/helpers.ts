/** What generated code imports, as `typewarden/runtime`. It is no interface for programs. */
export * from "./development/helpers.js";
export * from "./production/helpers.js";
