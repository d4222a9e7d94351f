export { configure, type Configuration } from "./configure.js";
export { assert, guard, is, parse, schema, validate } from "./explicit/placeholders.js";
export type { ErrorType, Schema, Validation } from "./explicit/types.js";
export type { Observer } from "./observer.js";
export type * from "./refinement-types.js";
export { defineRule } from "./rules.js";
export type { ViolationHandler } from "./state.js";
export { TypeViolation, type ViolationDetails } from "./violation.js";
