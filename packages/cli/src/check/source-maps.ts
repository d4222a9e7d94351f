import { readFileSync } from "node:fs";
import { SourceMap, type SourceMapPayload } from "node:module";
import { posix } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location } from "@typewarden/shape";

interface LoadedMap {
  map: SourceMap;
  /** What its sources are relative to. */
  url: URL;
  sourceRoot: string;
}

const maps = new Map<string, LoadedMap | undefined>();

/** Follows the source map of a built file, for a process that did not apply it to its own stacks. */
export function originalOf(frame: Location): Location {
  if (!maps.has(frame.file)) maps.set(frame.file, loadMap(frame.file));
  const loaded = maps.get(frame.file);
  const entry = loaded?.map.findEntry(frame.line - 1, frame.column - 1);
  if (!loaded || !entry || !("originalSource" in entry) || !entry.originalSource) return frame;
  try {
    const source = loaded.sourceRoot ? posix.join(loaded.sourceRoot, entry.originalSource) : entry.originalSource;
    const file = fileURLToPath(new URL(source, loaded.url));
    return { file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
  } catch {
    // Not a file: webpack names its sources by URLs of its own.
    return frame;
  }
}

function loadMap(file: string): LoadedMap | undefined {
  try {
    const reference = /^\/\/# sourceMappingURL=(\S+)\s*$/m.exec(readFileSync(file, "utf8"))?.[1];
    if (!reference) return undefined;
    const inline = /^data:[^,]*;base64,(.*)/.exec(reference)?.[1];
    const url = new URL(inline ? "" : reference, pathToFileURL(file));
    const text = inline ? Buffer.from(inline, "base64").toString() : readFileSync(url, "utf8");
    const payload = JSON.parse(text) as SourceMapPayload;
    return { map: new SourceMap(payload), url, sourceRoot: payload.sourceRoot ?? "" };
  } catch {
    // The built position is still of use when the file or its map is gone or damaged.
    return undefined;
  }
}
