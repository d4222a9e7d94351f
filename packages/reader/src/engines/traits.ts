import type { SymbolTrait } from "../checker.js";

export interface SymbolEnums {
  SymbolFlags: Record<(typeof FLAGS)[keyof typeof FLAGS], number>;
  CheckFlags: Record<"Instantiated" | "Mapped" | "ReverseMapped", number>;
}

const FLAGS = {
  optional: "Optional",
  method: "Method",
  accessor: "Accessor",
  class: "Class",
  interface: "Interface",
  variable: "Variable",
} as const;

export function traitTest<S extends { flags: number }>(
  { SymbolFlags, CheckFlags }: SymbolEnums,
  probes: { checkFlagsOf(symbol: S): number; isReadonly(symbol: S): boolean },
): (symbol: S, trait: SymbolTrait) => boolean {
  const instantiated = CheckFlags.Instantiated | CheckFlags.Mapped | CheckFlags.ReverseMapped;
  return (symbol, trait) => {
    if (trait === "readonly") return probes.isReadonly(symbol);
    if (trait === "instantiated") return (probes.checkFlagsOf(symbol) & instantiated) !== 0;
    return (symbol.flags & SymbolFlags[FLAGS[trait]]) !== 0;
  };
}
