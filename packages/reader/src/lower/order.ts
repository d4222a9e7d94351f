import { posix } from "node:path";
import { compareText } from "@typewarden/shape";
import type { Checker, Type, TypeSymbol } from "../checker.js";
import { perNode } from "../memoize.js";
import type { Node, SourceFile } from "../syntax/node.js";
import { authorOf, fileOf, isInStandardLibrary, type Author } from "../syntax/syntax.js";
import { contains } from "../syntax/tree.js";
import { declarationsOfType } from "./declared.js";

const ranks: Record<Author, number> = { project: 0, package: 1, host: 2, language: 2 };

/**
 * A type's own members as they are declared, and then those that it inherits. The compilers each have an order of their
 * own, and the order decides which fault a message names and which members tell a library's object from others.
 */
export function orderedPropertiesOf(checker: Checker, type: Type): TypeSymbol[] {
  const bodies = declarationsOfType(checker, type);
  const isInherited = (node: Node) => !bodies.some((body) => contains(body, node));
  const ranked = checker.propertiesOf(type).map((symbol) => {
    const [node] = checker.declarationsOf(symbol);
    if (!node) return { symbol, group: 2, file: "", position: 0 };
    return { symbol, group: isInherited(node) ? 1 : 0, file: sortKeyOf(fileOf(node)), position: node.pos };
  });
  ranked.sort(
    (a, b) =>
      a.group - b.group ||
      compareText(a.file, b.file) ||
      a.position - b.position ||
      compareText(a.symbol.name, b.symbol.name),
  );
  return ranked.map(({ symbol }) => symbol);
}

/** The compilers keep their `lib` files in different folders. Older editions come first, as every host has those. */
const sortKeyOf = perNode((file: SourceFile) => {
  const { fileName } = file;
  const name = isInStandardLibrary(file)
    ? posix.basename(fileName).replace("es5", "es2009").replace(".d.ts", "")
    : fileName;
  return `${ranks[authorOf(file)]} ${name}`;
});
