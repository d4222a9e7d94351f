export type { Host, Options, Outcome } from "./api.js";
export { projectRootOf } from "./config/manifest.js";
export { validateOptions } from "./config/options.js";
export { resolveSettings, type Settings } from "./config/settings.js";
export { formatDiagnostic } from "./diagnostics.js";
export { parserOptionsFor } from "./parse.js";
export { transform, type SourceMap, type Transformed } from "./transform.js";
