import { randomUUID } from "node:crypto";
import { type Options, validateOptions } from "@typewarden/babel";
import { isOwn } from "./files.js";
import { digestOf, environmentKey, guard, hash } from "./guard.js";
import type { JestContext } from "./jest/babel-jest.js";
import { pipelineFor } from "./jest/pipelines.js";

interface Transformer {
  canInstrument: boolean;
  getCacheKey(code: string, file: string, context: object): string;
  process(code: string, file: string, context: object): { code: string };
}

function createTransformer(given: Options = {}): Transformer {
  const options = validateOptions(given);
  return {
    canInstrument: true,
    // Jest asks for no dependencies, so the key holds the guards themselves.
    getCacheKey(code, file, context: JestContext) {
      const pipeline = pipelineFor(file, options, context);
      const guarded = guard(code, file, pipeline.options, pipeline.host);
      const guards = guarded.status === "failed" ? randomUUID() : digestOf(guarded);
      return hash([environmentKey(pipeline.options, "node"), pipeline.key(code), guards]);
    },
    process: (code, file, context: JestContext) =>
      isOwn(file) ? { code } : unmocked(pipelineFor(file, options, context).process(code)),
  };
}

/** With `automock`, Jest would put a mock in the place of the runtime, and of each file that it loads. */
function unmocked<Result extends { code: string }>(result: Result): Result {
  const unmock = 'require("@jest/globals").jest.deepUnmock("typewarden/runtime")';
  // A global setup or a custom environment runs outside the sandbox, where that module throws and nothing is mocked.
  const unmocking = `((() => { try { ${unmock}; } catch {} })(), $&)`;
  return { ...result, code: result.code.replace(/(?<== )require\("typewarden\/runtime"\)(?=;$)/m, unmocking) };
}

const typewarden: { createTransformer(options?: Options): Transformer } = { createTransformer };
export default typewarden;
