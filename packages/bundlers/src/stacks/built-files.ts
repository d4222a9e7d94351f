import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Location } from "@typewarden/shape";
import { pathOf } from "./frames.js";
import { inlineMapIn, mapReferenceIn, tracerOf, type Tracer } from "./source-map.js";

const tracers = new Map<string, Tracer | undefined>();

/** Follows the source map of a built file, for a process that did not apply it to its own stacks. */
export function originalOf(frame: Location): Location {
  if (!tracers.has(frame.file)) tracers.set(frame.file, loadTracer(frame.file));
  const origin = tracers.get(frame.file)?.(frame);
  // webpack names its sources by URLs of its own.
  const file = origin && pathOf(origin.url);
  return file ? { file, line: origin.line, column: origin.column } : frame;
}

function loadTracer(file: string): Tracer | undefined {
  try {
    const reference = mapReferenceIn(readFileSync(file, "utf8"));
    if (!reference) return undefined;
    const inline = inlineMapIn(reference);
    const url = new URL(inline ? "" : reference, pathToFileURL(file));
    return tracerOf(JSON.parse(inline ?? readFileSync(url, "utf8")), url);
  } catch {
    // The built position is still of use when the file or its map is gone or damaged.
    return undefined;
  }
}
