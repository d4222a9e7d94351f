/** What validators import. */
export { allKeysOf, allow, charge, entries } from "./explicit/allowance.js";
export { parseAs } from "./explicit/parse.js";
export { copiesIn, emptyList, isOrdinary } from "./explicit/quick-copy.js";
export { createSchema } from "./explicit/schema.js";
export { assertionError, failValidation, judge } from "./explicit/validate.js";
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
export { isUri } from "./predicates/uri.js";
export { rule } from "./rules.js";
export { rethrowSetupError } from "./setup-error.js";
export { builtin, fitsWeakType, isRecord } from "./values/builtin.js";
export { sizeOf } from "./values/collection.js";
export { isInstance, resembles } from "./values/instance.js";
export { isArray, isKeyed, isList, isObject } from "./values/kind.js";
export { describe, peek } from "./values/read.js";
export { everyElement } from "./values/sparse.js";
export { registered, symbolKey, wellKnown, withSymbols } from "./values/symbol.js";
export { template } from "./values/template.js";
export { hasUniqueItems } from "./values/unique.js";
