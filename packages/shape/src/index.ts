export * from "./gap.js";
export * from "./refinements.js";
export type * from "./shape.js";
export type * from "./site.js";
export * from "./error.js";
