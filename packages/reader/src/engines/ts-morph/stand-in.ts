import type { TS } from "./compiler.js";

/** What a program notes on a file that it takes in. Before TypeScript 5.3, that includes where its imports lead. */
const NOTES = [
  "path",
  "resolvedPath",
  "originalFileName",
  "packageJsonScope",
  "imports",
  "moduleAugmentations",
  "resolvedModules",
];

type Binder = { bindSourceFile(file: TS.SourceFile, options: TS.CompilerOptions): void };

/**
 * Another text for one of a program's files, ready for `program.emit`. The checker finds a file's imports by its path, so
 * the text is compiled with all the types of the project, while the program and its type errors stay as they are. A new
 * program for each file would take many times as long.
 */
export function standInFor(ts: typeof TS, program: TS.Program, original: TS.SourceFile, text: string): TS.SourceFile {
  const { fileName, languageVersion, impliedNodeFormat } = original;
  const setExternalModuleIndicator = Reflect.get(original, "setExternalModuleIndicator");
  const source = ts.createSourceFile(fileName, text, {
    languageVersion,
    impliedNodeFormat,
    setExternalModuleIndicator,
  });
  for (const name of NOTES) Reflect.set(source, name, Reflect.get(original, name));
  (ts as unknown as Binder).bindSourceFile(source, program.getCompilerOptions());
  return source;
}
