import { writeSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type CompilerOptions, resolveSettings, type Settings, transform, warningsOfBuild } from "@typewarden/babel";
import { readText, TYPESCRIPT_FILE } from "../files.js";
import { type Mapped, withFirstLine, withInlineMap } from "../source-maps.js";
import { emitLikeTsc } from "../strip/like-tsc.js";
import { strip } from "../strip/strip.js";
import { type Syntax, syntaxOf } from "../strip/syntax.js";
import { type Format, formatOf } from "./format.js";
import { countModule } from "./idle.js";
import { optionsOf } from "./project.js";
import { KEEP_FOLDERS } from "./resolve.js";
import { withoutTypeReexports } from "./type-exports.js";

export interface Compiled {
  format: Format;
  code: string;
  /** Node could have run the file as it is written. */
  plain: boolean;
  dependencies: string[];
}

/** Every JSX element and decorator has one of these. */
const BEYOND_NODE_HINT = /<\/|\/>|(?<!\*\s*)@[\p{ID_Start}_$(]|\baccessor\b/u;

/** Guards a file and makes JavaScript of it, in its own format unless another is forced. */
export function compile(file: string, forced?: Format): Compiled {
  const countAsUnguarded = countModule();
  const text = readText(file);
  const settings = resolveSettings({}, file);
  const options = optionsOf(file);
  let parsed: Syntax | undefined;
  const syntax = () => (parsed ??= syntaxOf(text, file, settings));
  const format = forced ?? formatOf(file, options, syntax);

  const guarded = transform(text, file, {}, { moduleFormat: format, showsWarnings: true, runsInNode: true });
  // The console of the hooks' thread would lose what is printed just before the process ends.
  for (const warning of warningsOfBuild(guarded.warnings, file)) writeSync(2, `typewarden: ${warning}\n`);

  const typescript = TYPESCRIPT_FILE.test(file);
  const plain =
    !typescript && !(format === "cjs" && syntax().esm) && !(BEYOND_NODE_HINT.test(text) && syntax().beyondNode);
  // TypeScript with nothing to check is no mistake of the user's, and nor is a file that was built with guards.
  const isCovered = (typescript && settings.included) || guarded.code.includes("typewarden/runtime");
  if (!settings.production && !isCovered) countAsUnguarded();

  const emitted = emitLikeTsc(guarded, file, options, format, settings);
  // TypeScript follows the package's `type`, whatever is asked of it.
  const isDone = plain || (emitted && !(forced && syntaxOf(emitted.code, file, settings).esm));
  let result: Mapped = emitted ?? guarded;
  if (!isDone) result = compileAlone(result, file, options, format, settings);
  if (format === "esm" && text.includes("import.meta.resolve")) result = withFirstLine(result, KEEP_FOLDERS);
  const dependencies = [...guarded.dependencies, ...(emitted?.dependencies ?? [])];
  return { format, plain, code: withInlineMap(result, pathToFileURL(file).href), dependencies };
}

function compileAlone(
  source: Mapped,
  file: string,
  options: CompilerOptions,
  format: Format,
  settings: Settings,
): Mapped {
  if (!TYPESCRIPT_FILE.test(file)) return strip(source, file, options, format, settings);
  const { isolatedModules, verbatimModuleSyntax, strict, alwaysStrict = strict } = options;
  const mayReexportTypes = format === "esm" && !isolatedModules && !verbatimModuleSyntax;
  const code = mayReexportTypes ? withoutTypeReexports(source.code, file, settings) : source.code;
  const result = strip({ code, map: source.map }, file, options, format, settings);
  return format === "cjs" && alwaysStrict ? withFirstLine(result, '"use strict";') : result;
}
