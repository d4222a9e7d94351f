import { load } from "@typewarden/babel";
import { attempt, type Location } from "@typewarden/shape";
import { readText } from "../files.js";
import { printableSource } from "./printable.js";

const width = 160;

/** The code around a site, or nothing where the file is gone or has since become shorter. */
export function codeFrame({ file, line, column }: Location, linesAbove: number, linesBelow = linesAbove): string[] {
  const lines =
    attempt(() =>
      readText(file)
        .trimEnd()
        .split(/\r\n|[\n\r\u2028\u2029]/),
    ) ?? [];
  if (line > lines.length) return [];
  // Far along a long line, all lines are shown from shortly before the site.
  const skipped = column > width ? column - width / 2 : 0;
  const shown = lines.map((text, index) => {
    if (index + 1 < line - linesAbove || index + 1 > line + linesBelow) return "";
    return printableSource(text.slice(skipped, skipped + width)) + (text.length > skipped + width ? "…" : "");
  });
  const start = { line, column: column - skipped };
  return load.codeFrame().codeFrameColumns(shown.join("\n"), { start }, { linesAbove, linesBelow }).split("\n");
}
