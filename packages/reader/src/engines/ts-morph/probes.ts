import type { TypeProbes } from "../classify.js";
import type { Compiler, TS } from "./compiler.js";

export function typeProbes(ts: Compiler, checker: TS.TypeChecker): TypeProbes<TS.Type> {
  const { TypeFlags } = ts;
  const { Mapped, IsNeverIntersection } = ts.ObjectFlags as unknown as Record<"Mapped" | "IsNeverIntersection", number>;

  // The checker fills in these fields lazily, as a side effect of the question that comes first.
  function reducesToNever(type: TS.Type): boolean {
    checker.getPropertiesOfType(type);
    return ((type as TS.ObjectType).objectFlags & IsNeverIntersection) !== 0;
  }

  function keysOf(type: TS.Type & { objectFlags?: number; constraintType?: TS.Type }): TS.Type | undefined {
    if (!((type.objectFlags ?? 0) & Mapped)) return undefined;
    if (!type.constraintType) (checker as unknown as { getIndexType(type: TS.Type): TS.Type }).getIndexType(type);
    return type.constraintType;
  }

  return {
    valueOf(type) {
      if (!type.isLiteral()) return (type as { intrinsicName?: string }).intrinsicName === "true";
      const { value } = type;
      return typeof value === "object" ? BigInt(`${value.negative ? "-" : ""}${value.base10Value}`) : value;
    },
    nameOf: (type) => type.symbol.name,
    reducesToNever,
    keysOf,
    arrayOf: (type) => (checker.isArrayType(type) ? { readonly: type.symbol.name === "ReadonlyArray" } : undefined),
    tupleOf: (type) => (checker.isTupleType(type) ? (type as TS.TupleTypeReference).target : undefined),
    constituentsOf(type) {
      if (type.flags & TypeFlags.StringMapping) return [(type as TS.StringMappingType).type];
      return (type as Partial<TS.UnionType>).types ?? [];
    },
    substitutedBy: (type) => (type as TS.SubstitutionType).baseType,
    baseConstraintOf: checker.getBaseConstraintOfType,
    operandsOf(type) {
      const { constraint, objectType, indexType } = type as Partial<TS.IndexedAccessType>;
      return type.flags & TypeFlags.TypeParameter ? [constraint] : [objectType, indexType];
    },
  };
}
