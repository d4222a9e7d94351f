import { writeSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { resolveSettings, transform, warningsOfBuild } from "@typewarden/babel";
import { readText, TYPESCRIPT_FILE } from "../files.js";
import { type Mapped, withFirstLine, withInlineMap } from "../source-maps.js";
import { emitLikeTsc } from "../typescript/emit.js";
import { hasCompiler } from "./compiler.js";
import { type Format, formatOf } from "./format.js";
import { KEEP_FOLDERS } from "./resolve.js";
import { needsCompiler } from "./syntax.js";
import { countModule } from "./unguarded.js";

/** A file with its guards, and with its types still in it. */
export interface Source extends Mapped {
  file: string;
  /** The text without guards. */
  written: string;
  format: Format;
  dependencies: string[];
}

export function guardSource(file: string): Source {
  const countAsUnguarded = countModule();
  const written = readText(file);
  const settings = resolveSettings({}, file);
  const format = formatOf(file, written, settings);
  // Some compilers map stacks by their own maps alone.
  const host = { moduleFormat: format, showsWarnings: true, runsInNode: true, keepsLines: hasCompiler() };
  const { code, map, dependencies, warnings } = transform(written, file, {}, { ...host, sharesShapes: "as files" });
  // The console of the hooks' thread would lose what is printed just before the process ends.
  for (const warning of warningsOfBuild(warnings, file)) writeSync(2, `typewarden: ${warning}\n`);

  // TypeScript with nothing to check is no mistake of the user's, and nor is a file that was built with guards.
  const isCovered = (TYPESCRIPT_FILE.test(file) && settings.included) || code.includes("typewarden/runtime");
  if (!settings.production && !isCovered) countAsUnguarded();
  return { file, written, format, code, map, dependencies };
}

/** Whether Node can run the source as it is. */
export function isPlain({ file, written, format }: Source, wanted = format): boolean {
  return wanted === format && !needsCompiler(written, file, format, resolveSettings({}, file));
}

/** Makes JavaScript of a source that no other tool has compiled. */
export function compile(source: Source, format: Format): Pick<Source, "code" | "dependencies"> {
  const { file, written } = source;
  const emitted = isPlain(source, format) ? undefined : emitLikeTsc(source, file, format, resolveSettings({}, file));
  let result: Mapped = emitted ?? source;
  if (format === "esm" && written.includes("import.meta.resolve")) result = withFirstLine(result, KEEP_FOLDERS);
  return { code: withInlineMap(result, pathToFileURL(file).href), dependencies: emitted?.dependencies ?? [] };
}
