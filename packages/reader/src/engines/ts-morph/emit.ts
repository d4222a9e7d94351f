import type { Emitted } from "../engine.js";
import { loadCompiler, type TS } from "./compiler.js";

/** What a program notes on a file that it takes in. */
const NOTES = ["path", "resolvedPath", "originalFileName", "packageJsonScope", "imports", "moduleAugmentations"];

/**
 * Compiles another text in the place of one of the program's files, with the same imports and declarations. The checker
 * finds a file's imports by its path, so one program serves all the files; one for each would take many times as long.
 */
export function emitInPlace(program: TS.Program, file: string, text: string): Emitted | undefined {
  const { ts } = loadCompiler();
  const original = program.getSourceFile(file) as TS.SourceFile & Record<string, unknown>;
  const { languageVersion, impliedNodeFormat, setExternalModuleIndicator } = original;
  const settings = { languageVersion, impliedNodeFormat, setExternalModuleIndicator } as TS.CreateSourceFileOptions;
  const source = ts.createSourceFile(file, text, settings);
  Object.assign(source, Object.fromEntries(NOTES.map((name) => [name, original[name]])));
  if (program.getSyntacticDiagnostics(source).length > 0) return undefined;
  // Stable ordering sorts types by their file's place in the program, and never ends for a file that has none.
  const options = Object.assign(program.getCompilerOptions(), { stableTypeOrdering: false });
  ts.bindSourceFile(source, options);

  const emitted: Partial<Emitted> = {};
  program.emit(source, (name, content) => {
    if (name.endsWith(".map")) emitted.map = content;
    else emitted.code = content.replace(/\/\/# sourceMappingURL=.*$/, "");
  });
  return emitted.code === undefined ? undefined : (emitted as Emitted);
}
