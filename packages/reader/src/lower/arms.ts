import type { Checker, Type, TypeSymbol } from "../checker.js";
import { perChecker } from "../memoize.js";
import { classOrInterfaceOf } from "./declared.js";

/** The members of a union, or else the type alone. */
export function armsOfType(checker: Checker, type: Type): readonly Type[] {
  return checker.classify(type).is === "union" ? checker.constituentsOf(type) : [type];
}

const firstInstances = perChecker<TypeSymbol, Type[]>(() => []);

/**
 * The members of a type, for their names and declarations alone. Those are the same for all instances of a generic class
 * or interface, so the checker is spared making the members of each.
 */
export function declaredMembersOf(checker: Checker, type: Type): readonly TypeSymbol[] {
  const symbol = classOrInterfaceOf(checker, type);
  if (!symbol || checker.typeArgumentsOf(type).length === 0) return checker.propertiesOf(type);
  const known = firstInstances(checker, symbol);
  return checker.propertiesOf((known[0] ??= type));
}
