import { writeSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { formatDiagnostic, transform } from "@typewarden/babel";
import { readText, TYPESCRIPT_FILE } from "../files.js";
import { withFirstLine, withInlineMap } from "../source-maps.js";
import { strip } from "../strip/strip.js";
import { type Syntax, syntaxOf } from "../strip/syntax.js";
import { type Format, formatOf } from "./format.js";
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
  const text = readText(file);
  const options = optionsOf(file);
  let parsed: Syntax | undefined;
  const syntax = () => (parsed ??= syntaxOf(text, file));
  const format = forced ?? formatOf(file, options, syntax);

  const guarded = transform(text, file, {}, { moduleFormat: format, showsWarnings: true });
  // The console of the hooks' thread would lose what is printed just before the process ends.
  for (const warning of guarded.warnings) writeSync(2, `typewarden: ${formatDiagnostic(warning, file)}\n`);

  const typescript = TYPESCRIPT_FILE.test(file);
  const plain =
    !typescript && !(format === "cjs" && syntax().esm) && !(BEYOND_NODE_HINT.test(text) && syntax().beyondNode);
  const { isolatedModules, verbatimModuleSyntax } = options;
  const mayReexportTypes = typescript && format === "esm" && !isolatedModules && !verbatimModuleSyntax;
  const source = mayReexportTypes ? { ...guarded, code: withoutTypeReexports(guarded.code, file) } : guarded;
  let result = plain ? guarded : strip(source, file, options, format);
  const { strict, alwaysStrict = strict } = options;
  if (typescript && format === "cjs" && alwaysStrict) result = withFirstLine(result, '"use strict";');
  if (format === "esm" && text.includes("import.meta.resolve")) result = withFirstLine(result, KEEP_FOLDERS);
  return { format, plain, code: withInlineMap(result, pathToFileURL(file).href), dependencies: guarded.dependencies };
}
