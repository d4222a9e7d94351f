// Jest gives a file only to the first transformer whose pattern matches. We hand it on to the one that would have had it.
import { memoize, type SourceMap, type TS } from "@typewarden/babel";
import { isOwn } from "../files.js";
import { chain, type Mapped, withoutInlineMap } from "../source-maps.js";
import { guardingTransformer } from "../typescript/transformer.js";
import type { JestContext, JestTransformer, TransformEntry } from "./babel-jest.js";

/** What ts-jest's transformer, and any that extends it, keeps for a project. */
interface TsJest {
  _configsFor?(context: JestContext): {
    isolatedModules: boolean;
    compilerModule: typeof TS;
    resolvedTransformers: { before: { factory(compiler: { _languageService: TS.LanguageService }): unknown }[] };
  };
}

export function nextEntryFor(file: string, { config }: JestContext): TransformEntry | undefined {
  return config.transform?.find(([pattern, path]) => !isOwn(path) && new RegExp(pattern).test(file));
}

export const transformerOf = memoize(([, path, options]: TransformEntry): JestTransformer => {
  const loaded = require(path);
  const exported = loaded.__esModule || loaded[Symbol.toStringTag] === "Module" ? (loaded.default ?? loaded) : loaded;
  return exported.createTransformer?.(options) ?? exported;
});

/** Has the transformer compile the guarded text, and maps its output to the written one. */
export function compileWith(
  transformer: JestTransformer & TsJest,
  written: string,
  guarded: Mapped,
  file: string,
  context: JestContext,
): Mapped {
  const config = transformer._configsFor?.(context);
  if (!config || config.isolatedModules || guarded.code === written || !/\.[cm]?tsx?$/.test(file)) {
    return chain(guarded, mappedOf(transformer.process(guarded.code, file, context)));
  }
  const { before } = config.resolvedTransformers;
  before.unshift({
    factory: ({ _languageService: service }) =>
      guardingTransformer(
        config.compilerModule,
        () => service.getProgram() as TS.Program,
        () => guarded.code,
      ),
  });
  try {
    return chain(guarded, mappedOf(transformer.process(written, file, context)));
  } finally {
    before.shift();
  }
}

function mappedOf(result: ReturnType<JestTransformer["process"]>): Mapped {
  const { code, map } = withoutInlineMap(result.code);
  const given = (typeof result.map === "string" ? JSON.parse(result.map || "null") : result.map) as SourceMap | null;
  return { code, map: given ?? map };
}
