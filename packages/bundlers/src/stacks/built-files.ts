import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { memoize } from "@typewarden/babel";
import { attempt, type Location } from "@typewarden/shape";
import { pathOf } from "./frames.js";
import { inlineMapIn, mapReferenceIn, tracerOf, type Tracer } from "./source-map.js";

/** The built position is still of use when the file or its map is gone or damaged. */
const tracerFor = memoize((file: string) => attempt(() => loadTracer(file)));

/** Follows the source map of a built file, for a process that did not apply it to its own stacks. */
export function originalOf(frame: Location): Location {
  const original = tracerFor(frame.file)?.(frame);
  // webpack names its sources by URLs of its own.
  const file = original && pathOf(original.url);
  return file ? { file, line: original.line, column: original.column } : frame;
}

function loadTracer(file: string): Tracer | undefined {
  const reference = mapReferenceIn(readFileSync(file, "utf8"));
  if (!reference) return undefined;
  const inline = inlineMapIn(reference);
  const url = new URL(inline ? "" : reference, pathToFileURL(file));
  return tracerOf(JSON.parse(inline ?? readFileSync(url, "utf8")), url);
}
