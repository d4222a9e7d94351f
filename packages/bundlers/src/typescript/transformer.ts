// Some tools check types as they compile: ts-node, ts-jest, ts-loader, Nest and Rollup's plugin. They must go on checking
// what the user wrote, so they get that text, and a transformer puts the guarded one in its place only as it is emitted.
import { standInFor, type TS } from "@typewarden/babel";

type CheckerInternals = TS.TypeChecker & { getEmitResolver(file: TS.SourceFile): unknown };

/** It must be the first of the `before` transformers, as it drops what earlier ones did. */
export function guardingTransformer(
  ts: typeof TS,
  currentProgram: () => TS.Program,
  guardedTextOf: (file: TS.SourceFile) => string | undefined,
): TS.TransformerFactory<TS.SourceFile> {
  return () => (given) => {
    const original = ts.getOriginalNode(given) as TS.SourceFile;
    const text = guardedTextOf(original);
    if (text === undefined) return given;
    const program = currentProgram();
    const standIn = standInFor(ts, program, original, text);
    // Checking notes which imports are used as values. Its errors are filed by name, and must not join the original's.
    standIn.fileName = `${original.fileName}.guarded`;
    // `@ts-nocheck` would skip that.
    Object.assign(standIn, { checkJsDirective: undefined });
    (program.getTypeChecker() as CheckerInternals).getEmitResolver(standIn);
    standIn.fileName = original.fileName;
    return standIn;
  };
}
