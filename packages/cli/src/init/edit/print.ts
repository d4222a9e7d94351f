import type { Style } from "./source.js";

/** Code to be written as it stands, where a string would be quoted. */
export class Code {
  constructor(readonly text: string) {}
}

export type Value = string | boolean | Code | Value[] | Members;

export interface Members {
  [key: string]: Value;
}

export function isMembers(value: Value): value is Members {
  return typeof value === "object" && !Array.isArray(value) && !(value instanceof Code);
}

/** `margin` is the indent of the line that the value starts on. Without one, it stays on that line. */
export function print(value: Value, style: Style, margin?: string): string {
  if (value instanceof Code) return value.text;
  if (Array.isArray(value)) return `[${value.map((item) => print(item, style)).join(", ")}]`;
  if (!isMembers(value)) return JSON.stringify(value).replace(/^"|"$/g, style.quote);

  const inner = margin === undefined ? undefined : margin + style.indent;
  const members = Object.entries(value).map(([key, member]) => printMember(key, member, style, inner));
  return margin === undefined ? `{ ${members.join(", ")} }` : `{${printLines(members, style, margin)}}`;
}

export function printMember(key: string, value: Value, style: Style, margin?: string): string {
  const isBare = !style.isJson && /^[a-z]\w*$/i.test(key);
  return `${isBare ? key : print(key, style)}: ${print(value, style, margin)}`;
}

/** Members as people are told to write them, one to a line. */
export function linesOf(members: Members, isJson = false): string[] {
  const style = { isJson, quote: '"', semicolon: ";", newline: "\n", indent: "  " };
  return Object.entries(members).map(([key, value]) => printMember(key, value, style));
}

/** What stands between brackets that have their own lines. */
function printLines(items: string[], { newline, indent, isJson }: Style, margin: string): string {
  return `${items.map((item) => newline + margin + indent + item).join(",")}${isJson ? "" : ","}${newline}${margin}`;
}
