import colors from "picocolors";
import { printable, printableLines, withoutCommands } from "@typewarden/bundlers";

export { compareText } from "@typewarden/shape";
export { printable, printableSource, withoutCommands } from "@typewarden/bundlers";

export type Paint = ReturnType<typeof colors.createColors>;

/** Colour needs a terminal, and `NO_COLOR` turns it off there too. */
export function paintFor(stream: { isTTY?: boolean }): Paint {
  return colors.createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb");
}

/** JSON that is safe to print. The escapes are JSON's own, so it parses to the same data. */
export function printableJson(data: unknown): string {
  return `${JSON.stringify(data, null, 2).split("\n").map(printable).join("\n")}\n`;
}

/** Each paragraph that has any lines, after a blank one. */
export function textOf(paragraphs: string[][]): string {
  return withoutCommands(paragraphs.map((lines) => (lines.length > 0 ? `\n${lines.join("\n")}\n` : "")).join(""));
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? singular : plural}`;
}

/** Speaks for the command itself, apart from any report. */
export function tell(message: string): void {
  process.stderr.write(withoutCommands(`typewarden: ${printableLines(message)}\n`));
}
