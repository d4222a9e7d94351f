import { emitFile, type EmitRequest, remembered, type Settings, type SourceMap } from "@typewarden/babel";
import { chain, type Mapped } from "../source-maps.js";

/** Turns TypeScript, JSX and decorators into JavaScript as `tsc` would, where the project has no compiler of its own. */
export function emitLikeTsc(
  source: Mapped,
  file: string,
  output: EmitRequest["output"],
  { tsconfig, cache, engine }: Settings,
): Mapped & { dependencies: string[] } {
  const { code, map, dependencies } = emitFile({ file, text: source.code, output, tsconfig, cache, engine });
  const chained = remembered(
    cache,
    ["chain", source.map, map],
    () => chain(source, { code, map: JSON.parse(map) as SourceMap | null }).map,
  );
  return { code, map: chained, dependencies };
}
