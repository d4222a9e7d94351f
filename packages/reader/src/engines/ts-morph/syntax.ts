import { memoize } from "../../memoize.js";
import { equipNodes, type Author, type Syntax } from "../../syntax/syntax.js";
import { authorOfFile } from "../author.js";
import { kindNames } from "../kind-names.js";
import { annotationFinders } from "./annotations.js";
import { isLib, type Compiler, type TS } from "./compiler.js";

/** Makes the compiler's nodes the reader's. */
export const equip = memoize((ts: Compiler): void => {
  const kinds = kindNames(ts.SyntaxKind);
  const authorOf = (source: TS.SourceFile & { author?: Author }) =>
    (source.author ??= authorOfFile(source.fileName, isLib));
  const syntax = {
    kindNamed: (kind: number) => kinds[kind],
    forEachChild: (node: TS.Node, visit: (child: TS.Node) => void) => ts.forEachChild(node, (it) => void visit(it)),
    startOf: (node: TS.Node) => node.getStart(),
    fileOf: (node: TS.Node) => node.getSourceFile(),
    authorOf: (node: TS.Node) => authorOf(node.getSourceFile()),
    ...annotationFinders(ts),
  } satisfies Record<keyof Syntax, unknown>;
  function getKind(this: TS.Node) {
    return kinds[this.kind];
  }
  for (const sort of ["Node", "Token", "Identifier", "PrivateIdentifier"] as const) {
    const { prototype } = ts.objectAllocator[`get${sort}Constructor`]();
    equipNodes(prototype, getKind, syntax as unknown as Syntax);
  }
});
