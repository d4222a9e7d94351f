import { type CompilerOptions, emitFile, type Settings } from "@typewarden/babel";
import { TYPESCRIPT_FILE } from "../files.js";
import { chain, type Mapped, type SourceMap } from "../source-maps.js";
import type { ModuleOutput } from "./strip.js";

/**
 * Decorator metadata says what an imported name is, which no compiler of single files can know. Such a project is written
 * against `tsc`'s output in other ways too, such as what a circular import sees, so TypeScript compiles all of it.
 */
export function emitLikeTsc(
  source: Mapped,
  file: string,
  options: CompilerOptions,
  output: ModuleOutput,
  { tsconfig, cache }: Settings,
): (Mapped & { dependencies: string[] }) | undefined {
  if (!options.emitDecoratorMetadata || !TYPESCRIPT_FILE.test(file)) return undefined;
  const { emitted, dependencies } = emitFile({ file, text: source.code, output, tsconfig, cache });
  return (
    emitted && { ...chain(source, { code: emitted.code, map: JSON.parse(emitted.map) as SourceMap }), dependencies }
  );
}
