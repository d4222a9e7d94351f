// Where a node stands in its file, and how it is shown in a message.
import { itemAt, type Location, type Span } from "@typewarden/shape";
import { perNode } from "../memoize.js";
import { withoutParentheses } from "./expressions.js";
import type { Node, SourceFile } from "./node.js";
import { fileOf, startOf } from "./syntax.js";

export function spanOf(node: Node): Span {
  const inner = withoutParentheses(node);
  return [startOf(inner), inner.end];
}

/** A node's text on one line and without comments, cut to a length that suits a message. */
export function textOf(node: Node): string {
  const text = fileOf(node).text.slice(startOf(node), node.end);
  if (/^[\w.[\]]*$/.test(text)) return text;
  const line = text
    .slice(0, 2000)
    .replace(/("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`)|\/\*[^]*?\*\/|\/\/.*|\n\s*\*(?!\/)/g, "$1")
    .replace(/\s+/g, " ")
    .replace(/^\| /, "")
    // JSDoc's mark of an optional parameter or member is no part of the type.
    .replace(/=$/, "")
    .trim();
  return shorten(line);
}

export function shorten(text: string): string {
  return text.length > 120 ? `${text.slice(0, 119)}…` : text;
}

const lineStartsOf = perNode(({ text }: SourceFile) => [
  0,
  ...Array.from(text.matchAll(/\r\n?|[\n\u2028\u2029]/g), (match) => match.index + match[0].length),
]);

export function locationOf(node: Node): Location {
  const file = fileOf(node);
  const starts = lineStartsOf(file);
  const offset = startOf(node);
  const line = firstWhere(starts, (start) => start > offset);
  return { file: file.fileName, line, column: offset - itemAt(starts, line - 1) + 1 };
}

/** The first position in a sorted list at which a test holds that also holds for all later ones, or else its length. */
export function firstWhere<Item>(list: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (test(itemAt(list, middle))) high = middle;
    else low = middle + 1;
  }
  return low;
}
