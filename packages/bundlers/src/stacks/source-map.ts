import { SourceMap, type SourceMapPayload } from "node:module";
import { posix } from "node:path";
import type { Location } from "@typewarden/shape";

/** A place in a source, which is named by a URL. */
export interface Origin {
  url: URL;
  line: number;
  column: number;
  /** That line of the source, if the map has it. */
  text: string | undefined;
}

export type Tracer = (built: Location) => Origin | undefined;

/** Where the map of some code is. An inline one has a `data:` URL. */
export function mapReferenceIn(code: string): string | undefined {
  return [...code.matchAll(/^\/\/# sourceMappingURL=(\S+)\s*$/gm)].at(-1)?.[1];
}

export function inlineMapIn(reference: string): string | undefined {
  const encoded = /^data:[^,]*;base64,(.*)/.exec(reference)?.[1];
  return encoded && Buffer.from(encoded, "base64").toString();
}

/** `base` is what the map's sources are relative to. */
export function tracerOf(data: unknown, base: URL): Tracer {
  const payload = data as SourceMapPayload & { sections?: { map: SourceMapPayload }[] };
  const map = new SourceMap(payload);
  const parts = payload.sections?.map((section) => section.map) ?? [payload];
  const contents = new Map(parts.flatMap((part) => part.sources.map((name, i) => [name, part.sourcesContent?.[i]])));
  return ({ line, column }) => {
    const entry = map.findEntry(line - 1, column - 1);
    if (!("originalSource" in entry) || !entry.originalSource) return undefined;
    const { originalSource, originalLine, originalColumn } = entry;
    const source = payload.sourceRoot ? posix.join(payload.sourceRoot, originalSource) : originalSource;
    if (!URL.canParse(source, base.href)) return undefined;
    const text = contents.get(originalSource)?.split("\n")[originalLine];
    return { url: new URL(source, base), line: originalLine + 1, column: originalColumn + 1, text };
  };
}
