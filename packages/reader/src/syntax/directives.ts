import type { Checker, Node, SourceFile } from "../checker.js";
import { perChecker } from "../memoize.js";
import { locationOf } from "./nodes.js";

const directive = /(\/\/|\/\*|^\s*\*)[/*]*\s*@ts-(expect-error|ignore)/;

/** As for the compiler, a directive covers the next line that is neither empty nor a `//` comment. */
const suppressedLinesOf = perChecker((_, { text }: SourceFile) => {
  const found = new Set<number>();
  let isPending = false;
  (text.includes("@ts-") ? text.split(/\r\n?|[\n\u2028\u2029]/) : []).forEach((line, index) => {
    if (isPending) found.add(index + 1);
    isPending = directive.test(line) || (isPending && /^\s*(\/\/|$)/.test(line));
  });
  return found;
});

/** Whether a node starts on a line whose errors the author has told the compiler to keep quiet about. */
export function isSuppressed(checker: Checker, node: Node): boolean {
  const lines = suppressedLinesOf(checker, checker.fileOf(node));
  return lines.size > 0 && lines.has(locationOf(checker, node).line);
}
