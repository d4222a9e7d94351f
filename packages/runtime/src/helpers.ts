/** What generated code imports, as `typewarden/runtime`. It is no interface for programs. */
export { beginCheck, endCheck, enterLevel, pay, sampleSize, TOP, WHOLE } from "./checker/budget.js";
export { sampleIndexes, sampleKeys, someSampledEntry } from "./checker/sample.js";
export { allKeysOf, allow, charge, entries } from "./explicit/allowance.js";
export { parseAs } from "./explicit/parse.js";
export { copiesIn, emptyList, isOrdinary } from "./explicit/quick-copy.js";
export { createSchema } from "./explicit/schema.js";
export { assertionError, failValidation, judge } from "./explicit/validate.js";
export { format2_orRebuild } from "./format.js";
export { settle, thenOf, unlessThenable } from "./guards/async.js";
export { called, calling, constructed, constructing, contract, contractsApply, old } from "./guards/contracts.js";
export { delegate } from "./guards/delegate.js";
export { guard, passed } from "./guards/guard.js";
export { lookInside } from "./guards/look.js";
export { guardArguments, guardResult, ownCall } from "./guards/overloads.js";
export { rests } from "./guards/rest.js";
export { sink } from "./guards/sink.js";
export { hideFromVue, watchProps } from "./guards/vue.js";
export { reportToCheck } from "./page/check.js";
export { reportToDevServer, reportToErrorOverlay } from "./page/dev-server.js";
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
export { createGuard } from "./proxy/create.js";
export * from "./retired.js";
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
