import type { BabelFileResult, TransformCaller } from "@babel/core";
import { resolve } from "node:path";
import { TypewardenError } from "@typewarden/shape";
import type { Host, Options, Outcome } from "./api.js";
import { resolveSettings } from "./config/settings.js";
import { mentionsPackage } from "./explicit-calls.js";
import { untouched } from "./guard-file.js";
import { load } from "./load.js";
import { keepParentheses } from "./parentheses.js";
import { parseFile } from "./parse.js";
import typewarden from "./plugin.js";

export type SourceMap = NonNullable<BabelFileResult["map"]>;

export interface Transformed extends Outcome {
  code: string;
  map: SourceMap | null;
}

/** Runs Babel with the plugin alone. Types and JSX stay in the output, for the host to compile. */
export function transform(code: string, path: string, options: Options = {}, given: Host = {}): Transformed {
  const host = { ...given, cwd: given.cwd ?? process.cwd() };
  const file = resolve(host.cwd, path);
  const settings = resolveSettings(options, file, host);
  if ((settings.production || !settings.included) && !mentionsPackage(code))
    return { ...untouched(file, settings), code, map: null };
  try {
    const result = load.core().transformFromAstSync(parseFile(code, file), code, {
      filename: file,
      sourceFileName: file,
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      cloneInputAst: false,
      inputSourceMap: false as never,
      sourceMaps: true,
      compact: false,
      caller: { name: "typewarden", typewarden: JSON.stringify(host) } as TransformCaller,
      plugins: [[typewarden, options], keepParentheses],
    })!;
    const outcome = (result.metadata as unknown as { typewarden: Outcome }).typewarden;
    return outcome.changed ? { ...outcome, code: result.code!, map: result.map! } : { ...outcome, code, map: null };
  } catch (error) {
    // Babel puts the file's name before a message that has it already.
    if (!(error instanceof TypewardenError)) throw error;
    throw new TypewardenError(error.code, error.message.replace(`${file}: `, ""), error.file);
  }
}
