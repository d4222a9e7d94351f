import { memoize } from "../../memoize.js";
import type { Compiler, TS } from "./compiler.js";

/**
 * To narrow a variable, the checker follows the code back from each use to the declaration, and compares types at every
 * test on the way. That is spared where the declared type could not be narrowed to `any`, an array or a promise.
 */
export function coarseTypes(
  ts: Compiler,
  checker: TS.TypeChecker,
  symbolAt: (node: TS.Node) => TS.Symbol | undefined,
): (node: TS.Node) => TS.Type {
  const { TypeFlags, SymbolFlags } = ts;
  const open = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive;
  const isIdentifying = ({ name, flags }: TS.Symbol) =>
    !(flags & SymbolFlags.Optional || name in Array.prototype || name in Promise.prototype || /^(__@|\d)/.test(name));

  const isSettled = memoize((type: TS.Type): boolean => {
    if (type.isUnion()) return type.types.every(isSettled);
    if (type.flags & TypeFlags.Instantiable) {
      const constraint = checker.getBaseConstraintOfType(type);
      return !constraint || (!(constraint.flags & TypeFlags.Instantiable) && isSettled(constraint));
    }
    if (!(type.flags & TypeFlags.StructuredType)) return !(type.flags & open);
    if (checker.isArrayType(type) || type.symbol?.name === "Promise") return false;
    return checker.getPropertiesOfType(type).some(isIdentifying) || type.getCallSignatures().length > 0;
  });

  return (node) => {
    const symbol = ts.isIdentifier(node) ? symbolAt(node) : undefined;
    const declared = symbol && checker.getTypeOfSymbol(symbol);
    return declared && isSettled(declared) ? declared : checker.getTypeAtLocation(node);
  };
}
