import type { ConfigItem, PartialConfig, PluginItem, TransformCaller, TransformOptions } from "@babel/core";
import {
  type Host,
  keepParentheses,
  load,
  type Options,
  parseFile,
  plugin,
  resolveSettings,
  type SourceMap,
} from "@typewarden/babel";
import { TYPESCRIPT_FILE } from "../files.js";
import { deliver, digestOf, guard } from "../guard.js";
import { needsCompiler } from "../node/syntax.js";
import { type Mapped, withInlineMap } from "../source-maps.js";
import { emitLikeTsc } from "../typescript/emit.js";
import {
  type JestContext,
  type JestTools,
  jestToolsOf,
  toolsAround,
  type JestTransformer,
  type TransformEntry,
} from "./babel-jest.js";
import { compileWith, nextEntryFor, transformerOf } from "./next-transformer.js";

/** How one file becomes what Jest runs. */
export interface Pipeline {
  /** What decides the output. */
  key: unknown;
  process(): ReturnType<JestTransformer["process"]>;
}

interface Job {
  code: string;
  file: string;
  options: Options;
  host: Host;
  context: JestContext;
}

const UNCHANGED: JestTransformer = { process: (code) => ({ code }) };

export function pipelineFor(code: string, file: string, options: Options, context: JestContext): Pipeline {
  const format = context.supportsStaticESM ? "esm" : "cjs";
  const host: Host = { cwd: context.config.rootDir, moduleFormat: format, runsInNode: true, sharesShapes: "as files" };
  const job = { code, file, options, host, context };

  const next = nextEntryFor(file, context);
  if (next)
    return isBabelJest(next)
      ? withBabel(job, toolsAround(next[1]), next[2])
      : withTransformer(job, transformerOf(next), next[2]);
  // Where the project names its compilers and has none for this file, Jest would run the file as it is.
  const hasCompilers = ["a.ts", "a.js"].some((name) => nextEntryFor(name, context));
  if (hasCompilers && !needsCompiler(code, file, format, resolveSettings(options, file, host))) {
    return withTransformer(job, UNCHANGED, {});
  }
  return hasBabelConfig(job) ? withBabel(job, jestToolsOf(context.config.rootDir), {}) : likeTsc(job);
}

function isBabelJest([, path]: TransformEntry): boolean {
  return /[\\/]babel-jest[\\/]build[\\/]index\.js$/.test(path);
}

function babelConfigOf({ file, context }: Job, given: TransformOptions): PartialConfig | null {
  const { cwd, rootDir } = context.config;
  const { excludeJestPreset: _, ...options } = given as TransformOptions & { excludeJestPreset?: boolean };
  const caller = { name: "babel-jest", supportsStaticESM: context.supportsStaticESM, ...given.caller };
  return jestToolsOf(rootDir).babel.loadPartialConfig({ cwd, root: rootDir, ...options, filename: file, caller });
}

/** A Babel config may be meant for a bundler alone, and leave types or imports that Jest cannot run. */
function hasBabelConfig(job: Job): boolean {
  const config = babelConfigOf(job, {});
  if (!config?.hasFilesystemConfig()) return false;
  if (!TYPESCRIPT_FILE.test(job.file)) return true;
  const { plugins, presets } = jestToolsOf(job.context.config.rootDir).babel.loadOptions(config.options) as Pass;
  const keys = [plugins, ...presets.map((pass) => pass.plugins)].flat().map(({ key }) => key);
  const has = (name: RegExp) => keys.some((key) => name.test(key));
  return has(/transform-typescript/) && (job.context.supportsStaticESM || has(/commonjs/));
}

/** What Babel has loaded of a config. Its presets are spread into `plugins`, unless each has a pass of its own. */
interface Pass {
  plugins: { key: string }[];
  presets: Pass[];
}

/** babel-jest as the project has set it up, and our plugin. Babel lets it replace the project's own entry for it. */
function withBabel(job: Job, tools: JestTools, given: TransformOptions): Pipeline {
  const { code, file, host, context } = job;
  const listed = (babelConfigOf(job, given)?.options.plugins as ConfigItem[] | undefined)?.find(
    (it) => it.value === plugin,
  );
  // That entry may keep guards out of what Babel builds to ship, which a test is not.
  const options = { ...listed?.options, production: undefined, ...job.options };
  const babelJest = tools.createTransformer({
    ...given,
    caller: { name: "babel-jest", ...given.caller, typewarden: JSON.stringify(host) } as TransformCaller,
    plugins: [[plugin, options], ...(given.plugins ?? []).filter((it) => [it].flat()[0] !== "typewarden/babel")],
  });
  const guarded = guard(code, file, options, host);
  // A text that we cannot parse is not ours to refuse, and Babel's own error is the better one.
  const guards = guarded.error ? Math.random() : digestOf(guarded);
  return {
    key: [babelJest.getCacheKey?.(code, file, context), guards],
    process: () => babelJest.process(code, file, context),
  };
}

function withTransformer(job: Job, transformer: JestTransformer, transformerConfig: object): Pipeline {
  const { code, file, options, host } = job;
  const context = { ...job.context, transformerConfig };
  const guarded = guard(code, file, options, { ...host, isMeasured: context.instrument });
  if (guarded.error) throw guarded.error;
  return {
    key: [transformer.getCacheKey?.(code, file, context) ?? context.configString, guarded.code],
    process() {
      const changed = deliver(guarded);
      if (!changed && (transformer.canInstrument || !context.instrument))
        return transformer.process(code, file, context);
      const compiled = compileWith(transformer, code, guarded, file, { ...context, instrument: false });
      return forJest(context.instrument ? instrumented(compiled, job) : compiled, file);
    },
  };
}

/** Guards, coverage counters and the hoisting of `jest.mock` work on the text as written. TypeScript compiles the result. */
function likeTsc(job: Job): Pipeline {
  const { code, file, options, host, context } = job;
  const settings = resolveSettings(options, file, host);
  const esm = context.supportsStaticESM;
  const compile = (source: Mapped) =>
    needsCompiler(code, file, esm ? "esm" : "cjs", settings)
      ? emitLikeTsc(source, file, esm ? "esm" : "jest", settings)
      : source;
  const guarded = guard(code, file, options, host);
  if (guarded.error) throw guarded.error;
  const compiled = compile(guarded);
  return {
    key: [context.configString, code, compiled.code],
    process() {
      deliver(guarded);
      return forJest(context.instrument || /\bjest\b/.test(code) ? compile(prepared(job)) : compiled, file);
    },
  };
}

/** In one pass with the plugin, Istanbul counts only the code that has a place in the source. */
function prepared({ code, file, options, host, context }: Job): Mapped {
  const { istanbulPlugin, hoistPlugin } = jestToolsOf(context.config.rootDir);
  const counters = [istanbulPlugin, { cwd: context.config.cwd, exclude: [], extension: false }];
  const caller = { name: "typewarden", typewarden: JSON.stringify({ ...host, showsWarnings: true }) };
  return runBabel(
    code,
    file,
    [[plugin, options], ...(context.instrument ? [counters] : []), hoistPlugin, keepParentheses],
    caller,
  );
}

/** As Jest does it for a transformer that cannot. */
function instrumented({ code, map }: Mapped, { file, context }: Job): Mapped {
  const { rootDir } = context.config;
  const options = { cwd: rootDir, exclude: [], extension: false, inputSourceMap: map, useInlineSourceMaps: false };
  return runBabel(code, file, [[jestToolsOf(rootDir).istanbulPlugin, options]], undefined, map);
}

function runBabel(
  code: string,
  file: string,
  plugins: PluginItem[],
  caller?: TransformCaller,
  map?: SourceMap | null,
): Mapped {
  const result = load.core().transformFromAstSync(parseFile(code, file), code, {
    filename: file,
    configFile: false,
    babelrc: false,
    sourceMaps: true,
    inputSourceMap: (map ?? false) as never,
    compact: false,
    caller,
    plugins,
  });
  return { code: result?.code ?? code, map: (result?.map ?? null) as SourceMap | null };
}

/** Jest maps stacks by `map`, and a debugger goes by the comment. */
function forJest(output: Mapped, file: string): Mapped {
  return { code: withInlineMap(output, file), map: output.map && { ...output.map, sources: [file] } };
}
