/** What guards import. */
export { beginCheck, endCheck, enterLevel, pay, sampleSize, TOP, WHOLE } from "./checker/budget.js";
export { sampleIndexes, sampleKeys, someSampledEntry } from "./checker/sample.js";
export { lookInside } from "./checker/tracking.js";
export { settle, thenOf, unlessThenable } from "./guards/async.js";
export { called, calling, constructed, constructing, contract, contractsApply, old } from "./guards/contracts.js";
export { delegate } from "./guards/delegate.js";
export { guard, passed } from "./guards/guard.js";
export { guardArguments, guardResult, ownCall } from "./guards/overloads.js";
export { rests } from "./guards/rest.js";
export { sink } from "./guards/sink.js";
// Code that is built under `typewarden check` calls this before any test of its own, so that no site runs unnoticed.
export { guardAt as reached } from "./guards/site.js";
export { hideFromVue, watchProps } from "./guards/vue.js";
export { override, overrideForTurn, overriding } from "./overrides.js";
export { reportToCheck } from "./page/check.js";
export { reportToDevServer, reportToErrorOverlay } from "./page/dev-server.js";
export { createGuard } from "./proxy/create.js";
export { previewAll, previewUnlessSecret } from "./report/preview.js";
