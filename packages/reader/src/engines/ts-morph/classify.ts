import type { TypeClass } from "../../checker.js";
import type { Compiler, TS } from "./compiler.js";

/** A mapped type once its members are resolved. */
type Mapped = TS.ObjectType & { constraintType?: TS.Type; nameType?: TS.Type };

export function typeClassifiers(ts: Compiler, checker: TS.TypeChecker) {
  const { TypeFlags: Flags, ObjectFlags, ElementFlags } = ts;
  const nameOf = (type: TS.Type) => (type as { intrinsicName?: string }).intrinsicName;

  function classify(type: TS.Type): TypeClass {
    const { flags } = type;
    if (flags & Flags.Object) return classifyObject(type as TS.ObjectType);
    if (flags & Flags.Any) return { is: /^(error|unresolved)$/.test(nameOf(type) ?? "") ? "unresolved" : "any" };
    if (flags & Flags.Unknown) return { is: "unknown" };
    if (flags & Flags.Never) return { is: "never" };
    if (flags & Flags.Void) return { is: "void" };
    if (flags & Flags.Undefined) return { is: "undefined" };
    if (flags & Flags.Null) return { is: "null" };
    if (flags & Flags.NonPrimitive) return { is: "nonPrimitive" };
    if (flags & Flags.Boolean) return { is: "boolean" };
    if (flags & Flags.Union) return { is: "union" };
    if (flags & Flags.Intersection) return { is: reducesToNever(type) ? "never" : "intersection" };
    if (flags & Flags.BooleanLiteral) return { is: "literal", value: nameOf(type) === "true" };
    if (type.isLiteral()) {
      const { value } = type;
      if (typeof value !== "object") return { is: "literal", value };
      return { is: "literal", value: BigInt(`${value.negative ? "-" : ""}${value.base10Value}`) };
    }
    if (flags & Flags.String) return { is: "string" };
    if (flags & (Flags.Number | Flags.Enum)) return { is: "number" };
    if (flags & Flags.BigInt) return { is: "bigint" };
    if (flags & Flags.ESSymbolLike) return { is: "symbol" };
    if (flags & Flags.TemplateLiteral) return { is: "template", texts: (type as TS.TemplateLiteralType).texts };
    if (flags & Flags.StringMapping) return { is: "casing", name: type.symbol.name };
    return { is: flags & Flags.Conditional ? "deferred" : "constrained" };
  }

  function classifyObject(type: TS.ObjectType): TypeClass {
    if (type.objectFlags & ObjectFlags.Mapped) return { is: hasGenericKeys(type) ? "deferred" : "object" };
    if (checker.isArrayType(type)) return { is: "array", readonly: type.symbol.name === "ReadonlyArray" };
    if (!checker.isTupleType(type)) return { is: "object" };
    const { elementFlags, readonly } = (type as TS.TupleTypeReference).target;
    const elements = elementFlags.map((flag) => {
      if (flag & ElementFlags.Required) return "required";
      if (flag & ElementFlags.Optional) return "optional";
      return flag & ElementFlags.Rest ? "rest" : "variadic";
    });
    return { is: "tuple", elements, readonly };
  }

  function reducesToNever(type: TS.Type): boolean {
    // Asking for the properties makes the checker reduce the intersection and note the result.
    checker.getPropertiesOfType(type);
    const { IsNeverIntersection } = ObjectFlags as unknown as { IsNeverIntersection: number };
    return ((type as TS.ObjectType).objectFlags & IsNeverIntersection) !== 0;
  }

  function hasGenericKeys(type: Mapped): boolean {
    checker.getPropertiesOfType(type);
    return type.constraintType !== undefined && isGeneric(type.constraintType);
  }

  function isGeneric(type: TS.Type): boolean {
    if (type.flags & (Flags.InstantiableNonPrimitive | Flags.Index)) return true;
    return constituentsOf(type).some(isGeneric);
  }

  function constituentsOf(type: TS.Type): readonly TS.Type[] {
    if (type.flags & Flags.StringMapping) return [(type as TS.StringMappingType).type];
    return (type as Partial<TS.UnionType>).types ?? [];
  }

  function baseConstraintOf(type: TS.Type): TS.Type | undefined {
    if (type.flags & Flags.Substitution) return (type as TS.SubstitutionType).baseType;
    const constraint = checker.getBaseConstraintOfType(type);
    return constraint === type || restsOnConditional(type, new Set()) ? undefined : constraint;
  }

  /** The checker's constraint for a conditional type is a guess that some instantiations break. */
  function restsOnConditional(type: TS.Type | undefined, seen: Set<TS.Type>): boolean {
    if (!type || seen.has(type)) return false;
    seen.add(type);
    if (type.flags & Flags.Conditional) return true;
    const { constraint, objectType, indexType } = type as Partial<TS.IndexedAccessType>;
    const parts = type.flags & Flags.TypeParameter ? [constraint] : [objectType, indexType, ...constituentsOf(type)];
    return parts.some((part) => restsOnConditional(part, seen));
  }

  return { classify, constituentsOf, baseConstraintOf };
}
