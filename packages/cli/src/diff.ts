import { structuredPatch } from "diff";
import { printableSource, type Paint } from "./text.js";

/** The lines that differ, with a little of what lies around them. */
export function diffLines(before: string, after: string, paint: Paint): string[] {
  const { hunks } = structuredPatch("", "", before, after, "", "", { context: 2 });
  return hunks
    .flatMap((hunk, index) => (index > 0 ? [" …", ...hunk.lines] : hunk.lines))
    .filter((line) => !line.startsWith("\\"))
    .map((line) => {
      const colour = line.startsWith("+") ? paint.green : line.startsWith("-") ? paint.red : paint.dim;
      return colour(`${line[0]} ${printableSource(line.slice(1))}`.replace(/\ufffd$/, "").trimEnd());
    });
}
