export * from "./gap.js";
export * from "./refinements.js";
export type * from "./shape.js";
export type * from "./site.js";
export * from "./error.js";
export * from "./graph.js";
export * from "./limits.js";
export * from "./messages.js";
export * from "./exempt.js";
export * from "./boxes.js";
<<<<<<< ours
export type * from "./carried.js";
export * from "./packed.js";
export type * from "./baseline.js";
=======
export * from "./subject.js";
>>>>>>> theirs
