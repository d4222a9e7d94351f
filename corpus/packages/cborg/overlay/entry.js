export * as cbor from "./cborg.js";
export * as extended from "./lib/extended/extended.js";
export * as json from "./lib/json/json.js";
export { tokensToDiagnostic } from "./lib/diagnostic.js";
export { encodedLength } from "./lib/length.js";
