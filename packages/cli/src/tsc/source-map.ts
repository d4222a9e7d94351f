import remapping, { type EncodedSourceMap } from "@jridgewell/remapping";
import type { SourceMap } from "@typewarden/babel";
import type { Output } from "@typewarden/reader";

const INLINE_MAP = /(?<=\n\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+$/;

/** The compiler maps its output to the guarded text. This leads on from there to the text that was written. */
export function mappedBack({ file, text }: Output, guards: SourceMap): Output {
  if (file.endsWith(".map")) return { file, text: chained(text, guards) };
  const rewrite = (encoded: string) =>
    Buffer.from(chained(Buffer.from(encoded, "base64").toString(), guards)).toString("base64");
  return { file, text: text.replace(INLINE_MAP, rewrite) };
}

function chained(json: string, guards: SourceMap): string {
  const map = JSON.parse(json) as EncodedSourceMap;
  const { names, mappings } = remapping([map, guards as EncodedSourceMap], () => null);
  return JSON.stringify({ ...map, names, mappings, sourcesContent: map.sourcesContent && guards.sourcesContent });
}
