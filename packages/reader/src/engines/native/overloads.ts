import { memoize } from "../../memoize.js";
import type { Ast, Server } from "./server.js";

type FunctionNode = Ast.FunctionDeclaration;

export type OverloadFinder = (fn: Ast.Node) => readonly Ast.Node[];

/** Overloads, those from `@overload` too, are declarations without a body that stand just before the function. */
export function overloadFinder({ ast: { SyntaxKind } }: Server): OverloadFinder {
  const overloadsIn = memoize((container: Ast.Node) => {
    const found = new Map<Ast.Node, Ast.Node[]>();
    let run: FunctionNode[] = [];
    container.forEachChild((child) => {
      const fn = child as FunctionNode;
      if (!fn.parameters) return;
      run = run.filter((it) => it.kind === fn.kind && nameOf(it) === nameOf(fn));
      if (!fn.body) return void run.push(fn);
      found.set(fn, run);
      run = [];
    });
    return found;
  });

  function nameOf(fn: FunctionNode): string {
    const isStatic = fn.modifiers?.some(({ kind }) => kind === SyntaxKind.StaticKeyword) ?? false;
    return `${isStatic} ${fn.name?.text ?? fn.name?.getText()}`;
  }

  return (fn) => overloadsIn(fn.parent).get(fn) ?? [];
}
