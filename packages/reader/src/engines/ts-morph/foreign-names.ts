import type { Checker, Origin } from "../../checker.js";
import type { Compiler, TS } from "./compiler.js";

type Bound = TS.SourceFile & { symbol?: TS.Symbol; identifiers: Map<string, string> };

/**
 * To learn what `a.b` stands for, the checker works out the type of `a`, and so of much of the function around it. One
 * look through the declarations of packages and the platform rules out most members by their names.
 */
export function foreignNames(
  ts: Compiler,
  files: readonly TS.SourceFile[],
  originOf: (file: TS.SourceFile) => Origin,
): ReturnType<NonNullable<Checker["foreignNames"]>> {
  const { SyntaxKind, SymbolFlags } = ts;
  const names = { carriers: new Set<string>(), callees: new Set<string>() };
  const typeParameters = new Set<string>();
  let mentions = 0;
  let isPackage = false;

  function visit(node: TS.Node): void {
    const { kind } = node;
    if (kind === SyntaxKind.TypeParameter) typeParameters.add((node as TS.TypeParameterDeclaration).name.text);
    if (kind === SyntaxKind.TypeReference) {
      const { typeName } = node as TS.TypeReferenceNode;
      if (ts.isIdentifier(typeName) && typeParameters.has(typeName.text)) mentions++;
    }
    const before = mentions;
    ts.forEachChild(node, visit);
    const { symbol } = node as { symbol?: TS.Symbol };
    if (!symbol || !(symbol.flags & (SymbolFlags.Value | SymbolFlags.Alias)) || kind === SyntaxKind.Parameter) return;
    const isFunction = kind === SyntaxKind.MethodSignature || kind === SyntaxKind.MethodDeclaration;
    if (mentions > before && !isFunction) names.carriers.add(symbol.name);
    // The type of a property may be a generic function that is declared elsewhere.
    if (isPackage && (mentions > before || !isFunction)) names.callees.add(symbol.name);
  }

  /** A module of the project may export what is a package's under a name of its own. */
  function addAliases(module: TS.Symbol | undefined): void {
    module?.exports?.forEach((symbol) => {
      if (symbol.flags & SymbolFlags.Alias) names.callees.add(symbol.name);
      else if (symbol.flags & SymbolFlags.ValueModule) addAliases(symbol);
    });
  }

  for (const file of files as readonly Bound[]) {
    const origin = originOf(file);
    isPackage = origin === "package";
    if (origin === "project") addAliases(file.symbol);
    else if (file.flags & ts.NodeFlags.JavaScriptFile) {
      for (const name of file.identifiers.keys()) [names.carriers, names.callees].forEach((set) => set.add(name));
    } else {
      for (const statement of file.statements) {
        typeParameters.clear();
        visit(statement);
      }
    }
  }
  return names;
}
