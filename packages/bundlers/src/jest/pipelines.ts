import type { ConfigItem, PartialConfig, TransformCaller } from "@babel/core";
import { basename } from "node:path";
import {
  compilerOptionsOf,
  type Host,
  type Options,
  resolveSettings,
  transform,
  load,
  parseFile,
  plugin,
} from "@typewarden/babel";
import { TYPESCRIPT_FILE } from "../files.js";
import { type Mapped, type SourceMap, withInlineMap } from "../source-maps.js";
import { emitLikeTsc } from "../strip/like-tsc.js";
import { strip } from "../strip/strip.js";
import { type BabelJest, type JestContext, jestToolsOf } from "./babel-jest.js";

/** How one file becomes what Jest runs. */
export interface Pipeline {
  options: Options;
  host: Host;
  /** What decides the output, apart from the guards. */
  key(code: string): unknown;
  process(code: string): ReturnType<BabelJest["process"]>;
}

const TYPESCRIPT_COMMONJS = /\bimport\s+[\w$]+\s*=\s*require\b|^\s*export\s*=/m;

const TO_COMMONJS = [
  "@babel/plugin-transform-export-namespace-from",
  "@babel/plugin-transform-dynamic-import",
  "@babel/plugin-transform-modules-commonjs",
];

export function pipelineFor(file: string, options: Options, context: JestContext): Pipeline {
  const { cwd, rootDir } = context.config;
  const host: Host = { cwd: rootDir, moduleFormat: context.supportsStaticESM ? "esm" : "cjs", runsInNode: true };
  const caller = { name: "babel-jest", supportsStaticESM: context.supportsStaticESM, typewarden: JSON.stringify(host) };
  const config = jestToolsOf(rootDir).babel.loadPartialConfig({ cwd, root: rootDir, filename: file, caller });
  const job = { file, options, host, caller, context };
  return config?.hasFilesystemConfig() && servesJest(job, config) ? withProjectConfig(job, config) : withoutConfig(job);
}

interface Job {
  file: string;
  options: Options;
  host: Host;
  caller: TransformCaller;
  context: JestContext;
}

/** Beside ts-jest, a Babel config may be meant for a bundler alone, and leave types or imports that Jest cannot run. */
function servesJest({ file, context }: Job, config: PartialConfig): boolean {
  if (!TYPESCRIPT_FILE.test(file)) return true;
  const { plugins, presets } = jestToolsOf(context.config.rootDir).babel.loadOptions(config.options) as Pass;
  const keys = [plugins, ...presets.map((pass) => pass.plugins)].flat().map(({ key }) => key);
  const has = (name: RegExp) => keys.some((key) => name.test(key));
  return has(/transform-typescript/) && (context.supportsStaticESM || has(/commonjs/));
}

/** What Babel has loaded of a config. Its presets are spread into `plugins`, unless each has a pass of its own. */
interface Pass {
  plugins: { key: string }[];
  presets: Pass[];
}

/** babel-jest as the project has set it up, and our plugin. Babel lets it replace the project's own entry for it. */
function withProjectConfig({ file, host, caller, context, ...job }: Job, config: PartialConfig): Pipeline {
  const listed = (config.options.plugins as ConfigItem[]).find((item) => item.value === plugin);
  const options = { ...listed?.options, ...job.options };
  const babelJest = jestToolsOf(context.config.rootDir).createTransformer({ caller, plugins: [[plugin, options]] });
  return {
    options,
    host,
    key: (code) => babelJest.getCacheKey(code, file, context),
    process: (code) => babelJest.process(code, file, context),
  };
}

/** Guards and coverage counters first, on the text as written; then JavaScript; then babel-jest hoists `jest.mock`. */
function withoutConfig(job: Job): Pipeline {
  const { file, options, host, context } = job;
  const esm = context.supportsStaticESM;
  const settings = resolveSettings(options, file, host);
  const compilerOptions = compilerOptionsOf(file, settings.tsconfig);
  const emit = (source: Mapped) => {
    // babel-jest finds the calls that it hoists by their import.
    const keepsImports = source.code.includes("@jest/globals") && !TYPESCRIPT_COMMONJS.test(source.code);
    return emitLikeTsc(source, file, compilerOptions, esm ? "esm" : keepsImports ? "keep" : "cjs", settings);
  };
  const plugins = esm ? [] : TO_COMMONJS.map((name) => require.resolve(name));
  const babelJest = jestToolsOf(context.config.rootDir).createTransformer({
    configFile: false,
    babelrc: false,
    plugins,
  });
  return {
    options,
    host,
    key: (code) => [babelJest.getCacheKey(code, file, context), compilerOptions, esm, emit({ code, map: null })?.code],
    process(code) {
      // Also when instrumenting, for its errors and warnings.
      const guarded = transform(code, file, options, host);
      const output = esm ? "esm" : TYPESCRIPT_COMMONJS.test(code) ? "cjs" : "keep";
      const source = context.instrument ? guardAndInstrument(code, job) : guarded;
      const stripped = emit(source) ?? strip(source, file, compilerOptions, output, settings);
      return babelJest.process(withInlineMap(stripped, basename(file)), file, { ...context, instrument: false });
    },
  };
}

/** In one pass with the plugin, Istanbul counts only the code that has a place in the source. */
function guardAndInstrument(code: string, { file, options, host, context }: Job): Mapped {
  const { cwd, rootDir } = context.config;
  const result = load.core().transformFromAstSync(parseFile(code, file), code, {
    filename: file,
    configFile: false,
    babelrc: false,
    sourceMaps: true,
    compact: false,
    caller: { name: "typewarden", typewarden: JSON.stringify({ ...host, showsWarnings: true }) } as TransformCaller,
    plugins: [
      [plugin, options],
      [jestToolsOf(rootDir).istanbulPlugin, { cwd, exclude: [], extension: false }],
    ],
  })!;
  return { code: result.code!, map: result.map as SourceMap };
}
