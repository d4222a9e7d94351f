export {
  type Basis,
  buildId,
  freshnessTest,
  withBases,
  COMPONENT_FILE,
  compilerOptionsOf,
  type CompilerOptions,
  decode,
  digest,
  emitFile,
  type EmitRequest,
  memoize,
  remembered,
  standInFor,
  targetsOf,
  type TS,
} from "@typewarden/reader";
export type { Host, Options, Outcome } from "./api.js";
export { BASELINE_VERSION, readBaseline, type Baseline } from "./config/baseline-file.js";
export { defaultBaselineFrom } from "./config/baseline.js";
export { projectRootOf } from "./config/manifest.js";
export { validateOptions } from "./config/options.js";
export { environmentOf, resolveSettings, type Settings } from "./config/settings.js";
export { warningsByCause, warningsOfBuild } from "./warnings.js";
export { mentionsPackage } from "./explicit-calls.js";
export { preservingHints } from "./inject/hidden.js";
export { babelVersions, load } from "./load.js";
export { keepParentheses } from "./parentheses.js";
export { parseFile } from "./parse.js";
export { default as plugin } from "./plugin.js";
export { transform, type SourceMap, type Transformed } from "./transform.js";
