import type { BabelFileResult, PluginItem, TransformCaller } from "@babel/core";
import { resolve } from "node:path";
import { COMPONENT_FILE, moduleNameOf, moduleTextOf } from "@typewarden/reader";
import { present, TypewardenError } from "@typewarden/shape";
import type { Host, Options, Outcome } from "./api.js";
import { isBeforeSvelte5, restoreMarkup } from "./component.js";
import { resolveSettings } from "./config/settings.js";
import { buildError } from "./diagnostics.js";
import { mentionsPackage } from "./explicit-calls.js";
import { untouched } from "./guard-file.js";
import { load } from "./load.js";
import { cachedOutput } from "./output-cache.js";
import { keepParentheses } from "./parentheses.js";
import { tryParsing } from "./parse.js";
import typewarden from "./plugin.js";
import { shapesPathFrom, writeShapes } from "./shapes-folder.js";
import { tellCheckOf } from "./tell-check.js";
import { announced, ownWarnings } from "./warnings.js";

export type SourceMap = NonNullable<BabelFileResult["map"]>;

export interface Transformed extends Outcome {
  code: string;
  map: SourceMap | null;
  /** The modules of shapes that have been written as files. */
  shapeFiles?: string[];
}

interface Printing extends Host {
  /** Each line stays where it is, for a host that reads no source map. */
  keepsLines?: boolean;
}

/** The code and its map are absent where the text stays as it is. The map lacks the source's text. */
interface Generated extends Outcome {
  code?: string;
  map?: SourceMap;
}

/** Runs Babel with the plugin alone. Types, JSX and a component's markup stay in the output, for the host to compile. */
export function transform(code: string, path: string, options: Options = {}, given: Printing = {}): Transformed {
  const cwd = given.cwd ?? process.cwd();
  const file = resolve(cwd, path);
  const settings = resolveSettings(options, file, { ...given, cwd });
  const asWritten = untouched(file, settings);
  if ((settings.production || !settings.included) && !mentionsPackage(code)) return { ...asWritten, code, map: null };

  const moduleName = COMPONENT_FILE.test(file) ? moduleNameOf(file, code) : undefined;
  const host: Printing = { ...given, cwd, showsWarnings: true, ...(moduleName && { moduleName, moduleFormat: "esm" }) };
  const shapesPath = host.sharesShapes === "as files" && !settings.production && shapesPathFrom(file, settings.cache);
  const inputs = [file, host, shapesPath, moduleName && isBeforeSvelte5(file)];
  const generated = cachedOutput(code, settings, inputs, () => generate(code, file, options, host, asWritten));
  const map = generated.map ? { ...generated.map, sourcesContent: [code] } : null;
  const result: Transformed = { ...generated, code: generated.code ?? code, map };
  if (shapesPath && settings.cache) result.shapeFiles = writeShapes(generated.sharedShapes ?? {}, settings.cache);
  tellCheckOf(result, file);
  return given.showsWarnings
    ? { ...result, warnings: ownWarnings(result.warnings, file) }
    : announced(result, file, code);
}

function generate(code: string, file: string, options: Options, printing: Printing, asWritten: Outcome): Generated {
  const { keepsLines, ...host } = printing;
  const { moduleName } = host;
  const text = moduleName ? moduleTextOf(file, code) : code;
  const ast = tryParsing(text.slice(0, code.length), moduleName ?? file);
  if ("severity" in ast) {
    if (!moduleName) throw buildError([ast], file, text);
    // Its own compiler may well take it, as when both scripts declare one name.
    const message = `This component is not guarded, as its scripts cannot be read as one module: ${ast.message}`;
    return { ...asWritten, warnings: [{ ...ast, severity: "warning", message }] };
  }

  const plugins: PluginItem[] = [[typewarden, options], keepParentheses];
  if (moduleName) plugins.push(restoreMarkup(file, code));
  try {
    const transformed = load.core().transformFromAstSync(ast, text, {
      filename: file,
      sourceFileName: file,
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      cloneInputAst: false,
      inputSourceMap: false as never,
      sourceMaps: true,
      compact: false,
      // The compilers of components give positions in the text that they get, whatever map came with it.
      retainLines: keepsLines || moduleName !== undefined,
      caller: { name: "typewarden", typewarden: JSON.stringify(host) } as TransformCaller,
      plugins,
    });
    const result = present(transformed);
    const outcome = (result.metadata as unknown as { typewarden: Outcome }).typewarden;
    if (!outcome.changed) return outcome;
    const { sourcesContent: _, ...map } = present(result.map);
    return { ...outcome, code: present(result.code), map };
  } catch (error) {
    // Babel puts the file's name before a message that has it already.
    if (!(error instanceof TypewardenError)) throw error;
    throw new TypewardenError(error.code, error.message.replace(`${file}: `, ""), error.file);
  }
}
