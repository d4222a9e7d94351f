import type { Location } from "@typewarden/shape";

/** A place in a source, which is named by a URL. */
export interface SourcePlace {
  url: URL;
  line: number;
  column: number;
  /** That line of the source, if the map has it. */
  text: string | undefined;
}

export type Tracer = (built: Location) => SourcePlace | undefined;

/** Where the map of some code is. An inline one has a `data:` URL. */
export function mapReferenceIn(code: string): string | undefined {
  return [...code.matchAll(/^\/\/# sourceMappingURL=(\S+)\s*$/gm)].at(-1)?.[1];
}

export function inlineMapIn(reference: string): string | undefined {
  const { fromComment } = require("convert-source-map") as typeof import("convert-source-map");
  return reference.startsWith("data:") ? fromComment(`//# sourceMappingURL=${reference}`).toJSON() : undefined;
}

/** `base` is what the map's sources are relative to. */
export function tracerOf(data: unknown, base: URL): Tracer {
  const maps = require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
  const map = new maps.FlattenMap(data as string);
  return (built) => {
    const { source, line, column } = maps.originalPositionFor(map, { line: built.line, column: built.column - 1 });
    if (!source || !URL.canParse(source, base.href)) return undefined;
    const text = maps.sourceContentFor(map, source)?.split("\n")[line - 1];
    return { url: new URL(source, base), line, column: column + 1, text };
  };
}
