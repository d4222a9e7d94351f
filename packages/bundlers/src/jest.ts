import { type Options, validateOptions } from "@typewarden/babel";
import { isOwn } from "./files.js";
import { environmentKey, hash } from "./guard.js";
import type { JestContext } from "./jest/babel-jest.js";
import { type Pipeline, pipelineFor } from "./jest/pipelines.js";
import { editConfig } from "./with-guards.js";

interface Transformer {
  canInstrument: boolean;
  getCacheKey(code: string, file: string, context: object): string;
  process(code: string, file: string, context: object): { code: string };
}

function createTransformer(given: Options = {}): Transformer {
  const options = validateOptions(given);
  /** Jest asks for a file's output right after its key. */
  let latest: { code: string; file: string; pipeline: Pipeline } | undefined;
  return {
    canInstrument: true,
    // Jest asks for no dependencies, so the key holds the guards themselves.
    getCacheKey(code, file, context: JestContext) {
      latest = { code, file, pipeline: pipelineFor(code, file, options, context) };
      return hash([environmentKey(options, "node"), file, context.instrument, latest.pipeline.key]);
    },
    process(code, file, context: JestContext) {
      if (isOwn(file)) return { code };
      const known = latest?.file === file && latest.code === code ? latest.pipeline : undefined;
      return unmocked((known ?? pipelineFor(code, file, options, context)).process());
    },
  };
}

const OWN_IMPORT =
  /(?<== )require\(("(?:typewarden\/runtime(?:\/production)?|.*\/typewarden-shapes-\w+\.js)")\)(?=;$)/gm;

/** With `automock`, Jest would put a mock in the place of the runtime and of the shapes, and of each file that they load. */
function unmocked<Result extends { code: string }>(result: Result): Result {
  const unmock = 'require("@jest/globals").jest.deepUnmock($1)';
  // A global setup or a custom environment runs outside the sandbox, where that module throws and nothing is mocked.
  const unmocking = `((() => { try { ${unmock}; } catch {} })(), $&)`;
  return { ...result, code: result.code.replace(OWN_IMPORT, unmocking) };
}

/** Puts our transformer first in a config, or in what a promise or a function gives. */
function withGuards<Config>(given: Config, options: Options = {}): Config {
  return editConfig(given, (config: { transform?: object; projects?: unknown[] }) => ({
    dependencyExtractor: __filename,
    ...config,
    // The pattern is spelt as no other is, so that it replaces none.
    transform: { "\\.(?:[cm]?[jt]sx?)$": [__filename, options], ...config.transform },
    // A project takes nothing from the config that lists it.
    ...(config.projects && {
      projects: config.projects.map((it) => (typeof it === "string" ? it : withGuards(it, options))),
    }),
  }));
}

/** As Jest's `dependencyExtractor`, it has `--watch` run the tests whose guards a file of types can change. */
function extract(code: string, _file: string, defaultExtract: (code: string) => Set<string>): Set<string> {
  return defaultExtract(code.replace(/\b(import|export)\s+type\b(?=\s*[\w{*])/g, "$1"));
}

export default { createTransformer, extract, withGuards };
