import type { Checker, Type } from "../checker.js";

/** The members of a union, or else the type alone. */
export function armsOfType(checker: Checker, type: Type): readonly Type[] {
  return checker.classify(type).is === "union" ? checker.constituentsOf(type) : [type];
}
