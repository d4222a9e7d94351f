import type { default as Remapping, EncodedSourceMap } from "@jridgewell/remapping";
import type { SourceMap } from "@typewarden/babel";

/** Code, and how it maps to the file that the user wrote. With no map, it is that file's text. */
export interface Mapped {
  code: string;
  map: SourceMap | null;
}

/** The result of a step that was given `earlier`'s code, mapped all the way back. */
export function chain(earlier: Mapped, later: Mapped): Mapped {
  if (!earlier.map || !later.map) return { code: later.code, map: later.map ?? earlier.map };
  const remapping = require("@jridgewell/remapping") as typeof Remapping;
  const map = remapping([later.map, earlier.map] as EncodedSourceMap[], () => null);
  return { code: later.code, map: { ...map } as SourceMap };
}

/** `source` is how the map names the file. */
export function withInlineMap({ code, map }: Mapped, source: string): string {
  if (!map) return code;
  const json = JSON.stringify(map.sources.length === 1 ? { ...map, sources: [source] } : map);
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}\n`;
}

/** The code and the map in its last comment, if that has one. */
export function withoutInlineMap(code: string): Mapped {
  const comments = require("convert-source-map") as typeof import("convert-source-map");
  const map = (comments.fromSource(code)?.toObject() ?? null) as SourceMap | null;
  return { code: map ? comments.removeComments(code) : code, map };
}

/** Another compiler's output for the guarded code, with its inline map leading on to the text that was written. */
export function mappedThrough(guarded: Mapped, output: string, source: string): string {
  const compiled = guarded.map && withoutInlineMap(output);
  return compiled?.map ? withInlineMap(chain(guarded, compiled), source) : output;
}

/** Adds a line at the top, or under the shebang. With no map to tell of it, it shares the line that was there. */
export function withFirstLine({ code, map }: Mapped, line: string): Mapped {
  const shebang = /^#!.*\r?\n/.exec(code)?.[0] ?? "";
  return {
    code: `${shebang}${line}${map ? "\n" : ""}${code.slice(shebang.length)}`,
    map: map && { ...map, mappings: shebang ? map.mappings.replace(";", ";;") : `;${map.mappings}` },
  };
}
