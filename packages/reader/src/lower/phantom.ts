import type { Checker, TypeSymbol } from "../checker.js";

/**
 * Libraries declare members that exist only for the compiler, such as a schema's `_output`, and every value of theirs
 * lacks them. So an object with behaviour is known by that behaviour, and a guard is lenient about the rest:
 *
 * - `internal`: a name that starts with `_`, `~` or `$` is no more public than a private one.
 * - `optional`: a package's other data members are checked where they are present.
 */
export type Leniency = "internal" | "optional" | undefined;

export function leniencies(
  checker: Checker,
  properties: TypeSymbol[],
  isClass: boolean,
): (symbol: TypeSymbol) => Leniency {
  const isBehaviour = (symbol: TypeSymbol) => symbol.name.startsWith("__@") || checker.hasTrait(symbol, "method");
  const hasBehaviour = isClass || properties.some((symbol) => isBehaviour(symbol) || symbol.name.startsWith("~"));
  return (symbol) => {
    if (!hasBehaviour || symbol.name.startsWith("__@")) return undefined;
    if (/^[_~$]/.test(symbol.name)) return "internal";
    const [declaration] = checker.declarationsOf(symbol);
    return declaration && !isBehaviour(symbol) && checker.originOf(declaration) === "package" ? "optional" : undefined;
  };
}
