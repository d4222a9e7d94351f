/** What validators import. */
export { closest } from "./explicit/blame.js";
export {
  copyMap,
  copySet,
  define,
  fillSparse,
  hasClass,
  isError,
  keep,
  parseJson,
  refuse,
  shallowCopy,
} from "./explicit/copy-parts.js";
export { copyAfter, copyByAll, copyByArms, copyCarefully } from "./explicit/copy.js";
export { holds, holdsApart, judgeAfter } from "./explicit/ledger.js";
export { badAmong, badElements, breaking, entry, member, orSaying, passes } from "./explicit/parts.js";
export { handOver, sample, startRun } from "./explicit/run.js";
export { createSchema } from "./explicit/schema.js";
export { assertionError, failValidation } from "./explicit/validate.js";
export { format3_orRebuild } from "./format.js";
export * from "./predicates/notations.js";
export { isDivisibleBy, isFiniteNumber } from "./predicates/numbers.js";
export {
  isBase64,
  isEmail,
  isHex,
  isHostname,
  isIpv4,
  isIpv6,
  isIsoDate,
  isIsoDateTime,
  isIsoTime,
  isPhone,
  isUrl,
  isUuid,
} from "./predicates/text.js";
export * from "./predicates/uri.js";
export { rule } from "./rules.js";
export { rethrowSetupError } from "./setup-error.js";
export { allKeysOf, builtin, hasAnyOf, isDate, isIndexed, isRecord } from "./values/builtin.js";
export { sizeOf, someEntry } from "./values/collection.js";
export { isInstance, resembles } from "./values/instance.js";
export { isArray, isKeyed, isList, isObject } from "./values/kind.js";
export { describe, peek } from "./values/read.js";
export { everyElement } from "./values/sparse.js";
export { registered, symbolKey, wellKnown, withSymbols } from "./values/symbol.js";
export { template } from "./values/template.js";
export { hasUniqueItems } from "./values/unique.js";
