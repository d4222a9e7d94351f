import type { SourceMap } from "@typewarden/babel";
import { chain } from "../source-maps.js";

const INLINE_MAP = /(?<=\n\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+$/;

/** TypeScript maps what it writes to the guarded text. This leads on from there to the text that was written. */
export function mappedBack(file: string, text: string, guards: SourceMap | null): string {
  if (!guards || /\.d\.[cm]?ts(?:\.map)?$/.test(file)) return text;
  if (file.endsWith(".map")) return chained(text, guards);
  return text.replace(INLINE_MAP, (encoded) =>
    Buffer.from(chained(Buffer.from(encoded, "base64").toString(), guards)).toString("base64"),
  );
}

function chained(json: string, guards: SourceMap): string {
  const map = JSON.parse(json) as SourceMap;
  const { names, mappings } = chain({ code: "", map: guards }, { code: "", map }).map ?? map;
  return JSON.stringify({ ...map, names, mappings, sourcesContent: map.sourcesContent && guards.sourcesContent });
}
