import { asksForChecking } from "@typewarden/shape";
import { perNode } from "../memoize.js";
import type { Node, SourceFile } from "./node.js";
import { fileOf } from "./syntax.js";
import { locationOf } from "./text.js";

const directive = /(\/\/|\/\*|^\s*\*)[/*]*\s*@ts-(expect-error|ignore)/;

/** As for the compiler, a directive covers the next line that is neither empty nor a `//` comment. */
const suppressedLinesOf = perNode(({ text }: SourceFile) => {
  const found = new Set<number>();
  let isPending = false;
  (text.includes("@ts-") ? text.split(/\r\n?|[\n\u2028\u2029]/) : []).forEach((line, index) => {
    if (isPending) found.add(index + 1);
    isPending = directive.test(line) || (isPending && /^\s*(\/\/|$)/.test(line));
  });
  return found;
});

/** Whether a node starts on a line whose errors the author has told the compiler to keep quiet about. */
export function isSuppressed(node: Node): boolean {
  const lines = suppressedLinesOf(fileOf(node));
  return lines.size > 0 && lines.has(locationOf(node).line);
}

export const checkingAskedBy: (file: SourceFile) => boolean | undefined = perNode(({ text }) => asksForChecking(text));
