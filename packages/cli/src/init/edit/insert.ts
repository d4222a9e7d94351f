import type { types as t } from "@babel/core";
import { CannotEdit } from "../../errors.js";
import { exportsOf } from "./follow.js";
import { endOf, endOfLine, indentAt, spanOf, startOf, type Source } from "./source.js";

export type List = t.ObjectExpression | t.ArrayExpression;

/** Prints an item for a line with the given indent, or, without one, for the middle of a line. */
export type Item = (margin?: string) => string;

/** Adds items at the end of an object or array, laid out as those before them. */
export function append(source: Source, list: List, items: Item[]): void {
  if (items.length === 0) return;
  const { text, edits, style } = source;
  const last = itemsOf(list).at(-1);
  if (!last) return fill(source, list, items);

  const lastEnd = endOf(last) + (/^(?:\s*\))*/.exec(text.slice(endOf(last)))?.[0].length ?? 0);
  const comma = /^(?:\s|\/\/.*\r?\n|\/\*(?:(?!\*\/)[^])*\*\/)*,/.exec(text.slice(lastEnd))?.[0];
  if (!startsLine(text, last)) return void edits.appendLeft(lastEnd, items.map((item) => `, ${item()}`).join(""));

  const margin = indentAt(text, startOf(last));
  const lines = items.map((item) => style.newline + margin + item(margin)).join(",");
  if (!comma) edits.appendLeft(lastEnd, ",");
  edits.appendLeft(endOfLine(text, lastEnd + (comma?.length ?? 0)), comma ? `${lines},` : lines);
}

export function prepend(source: Source, list: List, item: Item): void {
  const { text, edits, style } = source;
  const [first] = itemsOf(list);
  if (!first) return fill(source, list, [item]);
  if (!startsLine(text, first)) return void edits.appendLeft(startOf(first), `${item()}, `);
  const margin = indentAt(text, startOf(first));
  edits.appendLeft(endOfLine(text, startOf(list) + 1), `${style.newline}${margin}${item(margin)},`);
}

/** Adds a statement at the start of a function's body. */
export function prependStatement({ text, edits, style }: Source, block: t.BlockStatement, code: string): void {
  const [first] = block.body;
  const statement = first && startsLine(text, first) ? style.newline + indentAt(text, startOf(first)) : " ";
  edits.appendLeft(endOfLine(text, startOf(block) + 1), statement + code + (statement === " " ? ";" : style.semicolon));
}

/** `export default config` → `export default wrapper(config)` */
export function wrapExports(source: Source, wrapper: string, ...more: string[]): void {
  for (const path of exportsOf(source)) {
    if (!path.isExpression()) throw new CannotEdit("it exports a declaration, whose settings are not written out");
    const [start, end] = spanOf(path.node);
    source.edits.appendLeft(start, `${wrapper}(`).appendLeft(end, `${more.map((it) => `, ${it}`).join("")})`);
  }
}

/** An empty list may hold comments, which stay above the new items. */
function fill({ text, edits, style }: Source, list: List, items: Item[]): void {
  const inside = text.slice(startOf(list) + 1, endOf(list) - 1);
  const end = startOf(list) + 1 + inside.trimEnd().length;
  const isOpen = inside.includes("\n");
  if (list.type === "ArrayExpression" && !isOpen) return void edits.appendLeft(end, items.map((it) => it()).join(", "));

  const outer = indentAt(text, startOf(list));
  const margin = outer + style.indent;
  const lines = items.map((item) => style.newline + margin + item(margin)).join(",");
  edits.appendLeft(end, lines + (style.isJson ? "" : ",") + (isOpen ? "" : style.newline + outer));
}

export function itemsOf(list: List): t.Node[] {
  return list.type === "ObjectExpression" ? list.properties : list.elements.filter((element) => element !== null);
}

export function startsLine(text: string, node: t.Node): boolean {
  return /\n[ \t(]*$/.test(text.slice(0, startOf(node)));
}
