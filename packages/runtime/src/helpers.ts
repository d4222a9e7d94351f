/** What generated code imports, as `typewarden/runtime`. It is no interface for programs. */
export { unabridged } from "../../shape/src/abridged.js";
export { settle, thenOf, unlessThenable } from "./checks/async.js";
export { begin, end, enter, span, spend, startWhole } from "./checks/budget.js";
export { builtin, isRecord } from "./checks/builtin.js";
export { delegate } from "./checks/delegate.js";
export { instance, resembles } from "./checks/instance.js";
export { entries, sizeOf } from "./checks/collection.js";
export { allKeysOf, keysOf } from "./checks/keyed.js";
export { elements, indexesOf } from "./checks/list.js";
export { describe, isArray, isObject, read, readerOf } from "./checks/read.js";
export { sink } from "./checks/sink.js";
export { registered, symbolKey, wellKnown } from "./checks/symbol.js";
export { template } from "./checks/template.js";
export { called, calling, constructed, constructing, contract, contractsApply, old } from "./contracts.js";
export { exhaustively } from "./explain/exhaustive.js";
export { expandArrayLike, expandCollection, expandRecord, expandTuple } from "./explain/expanders.js";
export { narrow } from "./explain/narrow.js";
export { judge } from "./explicit/is.js";
export { parseAs } from "./explicit/parse.js";
export { createSchema } from "./explicit/schema.js";
export { failAssertion, failValidation } from "./explicit/validate.js";
export { createGuard } from "./guard/create.js";
export { handle } from "./handle.js";
export { large } from "./large/index.js";
export { refusedArguments, refusedResult } from "./overloads.js";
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
export { refusedAgain } from "./repeats.js";
export { refused } from "./report.js";
export { rule } from "./rules.js";
export { rethrowSetupError } from "./setup-error.js";
