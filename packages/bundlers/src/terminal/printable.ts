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
export function printableLines(text: string): string {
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
