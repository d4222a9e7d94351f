export * from "./combinators.js";
export {
  contains,
  has,
  hasKey,
  hasLength,
  isDeepEqual,
  isEmpty,
  isLike,
  isNonEmpty,
  isOneOf,
  throws,
} from "./contents.js";
export * from "./kinds.js";
export * from "./notations.js";
export * from "./numbers.js";
export type { Narrowed, Passed, Predicate, Test } from "./predicate.js";
export * from "./text.js";
export * from "./uri.js";
