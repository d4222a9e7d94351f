import type { Diagnostic, FileSites, Location, Span } from "@typewarden/shape";
import { digest } from "../disk/digest.js";

/** What other files can know of a file: its text without the sealed bodies. */
export interface Outline {
  digest: string;
  /** The line on which each sealed body ends. An edit in one moves all that follows it. */
  bodyEnds: number[];
}

const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/g;

/** An engine gives the same list for as long as a file's text is the same. */
const known = new WeakMap<Span[], Outline>();

export function outlineOf(text: string, bodies: Span[]): Outline {
  const outline = known.get(bodies) ?? makeOutline(text, bodies);
  known.set(bodies, outline);
  return outline;
}

function makeOutline(text: string, bodies: Span[]): Outline {
  const parts: string[] = [];
  const bodyEnds: number[] = [];
  let position = 0;
  for (const [start, end] of bodies) {
    parts.push(text.slice(position, start));
    bodyEnds.push((bodyEnds.at(-1) ?? 1) + (text.slice(position, end).match(LINE_BREAK)?.length ?? 0));
    position = end;
  }
  return { digest: digest([...parts, text.slice(position)].join("\0")), bodyEnds };
}

/** Where a line that is outside the sealed bodies has gone. */
export function movedLine(line: number, before: number[], after: number[]): number {
  const last = before.findLastIndex((end) => end < line);
  return line + (after[last] ?? 0) - (before[last] ?? 0);
}

/** Each place that a reading names along with its file, once. */
export function locationsIn({ sites, shapes, diagnostics }: FileSites): Set<Location> {
  const found = new Set<Location>(diagnostics.filter((it): it is Diagnostic & Location => it.file !== undefined));
  const add = (place: Location | undefined) => place && found.add(place);
  for (const { declaredAt, promisedBy } of sites) [declaredAt, promisedBy].forEach(add);
  for (const shape of shapes) if (shape.kind === "object") for (const { declared } of shape.members) add(declared?.at);
  return found;
}
