import { posix } from "node:path";
import type { Checker, Node, Type, TypeSymbol } from "../checker.js";
import { perChecker } from "../memoize.js";

const origins = ["project", "package", "platform"];

/**
 * A type's own members as they are declared, and then those that it inherits. The compilers each have an order of their
 * own, and the order decides which fault a message names and which members tell a library's object from others.
 */
export function orderedPropertiesOf(checker: Checker, type: Type): TypeSymbol[] {
  const owner = checker.symbolOfType(type);
  const bodies = owner ? checker.declarationsOf(owner) : [];
  const isOwn = (node: Node) =>
    bodies.some(
      (body) => body.pos <= node.pos && node.end <= body.end && checker.fileOf(body) === checker.fileOf(node),
    );
  const ranked = checker.propertiesOf(type).map((symbol) => {
    const [node] = checker.declarationsOf(symbol);
    if (!node) return { symbol, group: 2, file: "", position: 0 };
    return { symbol, group: isOwn(node) ? 0 : 1, file: sortKeyOf(checker, checker.fileOf(node)), position: node.pos };
  });
  ranked.sort(
    (a, b) =>
      a.group - b.group || compare(a.file, b.file) || a.position - b.position || compare(a.symbol.name, b.symbol.name),
  );
  return ranked.map(({ symbol }) => symbol);
}

/** The compilers keep their `lib` files in different folders. Older editions come first, as every host has those. */
const sortKeyOf = perChecker((checker, file: Node) => {
  const origin = checker.originOf(file);
  const { fileName } = checker.fileOf(file);
  const name =
    origin === "platform" ? posix.basename(fileName).replace("es5", "es2009").replace(".d.ts", "") : fileName;
  return `${origins.indexOf(origin)} ${name}`;
});

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
