export { configure, type Configuration } from "./production/configure.js";
export { assert, guard, is, parse, schema, validate } from "./production/explicit/placeholders.js";
export type { ErrorType, Schema, Validation } from "./production/explicit/types.js";
export type { Observer, Tally } from "./development/observer.js";
export type * from "./production/refinement-types.js";
export { defineRule } from "./production/rules.js";
export type { ViolationHandler } from "./production/state.js";
export { TypeViolation, type FaultDetails, type ViolationDetails } from "./production/violation.js";
