import colors from "picocolors";

export type Paint = ReturnType<typeof colors.createColors>;

/** Colour needs a terminal, and `NO_COLOR` turns it off there too. */
export function paintFor(stream: { isTTY?: boolean }): Paint {
  return colors.createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb");
}

/**
 * What a terminal or a CI log would obey and not show: control characters, line separators, marks that reorder text,
 * and the bracket of `##[command]` or `##vso[command]`, which runners honour anywhere in a line.
 */
const active = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]|(?<=##(?:vso)?)\[/gu;

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** One line of inert text. */
export function printable(text: string): string {
  return text.replace(active, escapeCharacter);
}

/** Inert text that keeps its line breaks. */
function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printableSource).join("\n");
}

/** A line of code made inert without moving its columns. */
export function printableSource(line: string): string {
  return line.replace(active, (character) => (character === "\t" ? character : "\ufffd"));
}

/** GitHub reads a line that starts with `::` as a command, however far it is indented. */
export function withoutCommands(text: string): string {
  return text.replace(/^([^\S\n]*)::/gm, `$1${escapeCharacter(":")}:`);
}

/** JSON that is safe to print. The escapes are JSON's own, so it parses to the same data. */
export function printableJson(data: unknown): string {
  return `${JSON.stringify(data, null, 2).split("\n").map(printable).join("\n")}\n`;
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? singular : plural}`;
}

/** Orders by code unit, so that the result is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Speaks for the command itself, apart from any report. */
export function tell(message: string): void {
  process.stderr.write(withoutCommands(`typewarden: ${printableLines(message)}\n`));
}
