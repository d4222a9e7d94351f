import type { TypeClass } from "../checker.js";
import { memoize } from "../memoize.js";

/** The compilers' flags have the same names, but not always the same numbers. */
export interface TypeEnums {
  TypeFlags: Record<TypeFlag, number>;
  ElementFlags: Record<"Required" | "Optional" | "Rest", number>;
}

type TypeFlag =
  | (typeof PLAIN)[number][0]
  | "Any"
  | "Object"
  | "Intersection"
  | "Literal"
  | "TemplateLiteral"
  | "StringMapping"
  | "Conditional"
  | "Substitution"
  | "InstantiableNonPrimitive"
  | "Index";

/** What the compilers store in different ways. Each is asked only of a type that has it. */
export interface TypeProbes<T> {
  valueOf(literal: T): string | number | boolean | bigint;
  nameOf(stringMapping: T): string;
  reducesToNever(intersection: T): boolean;
  /** What a mapped type iterates over. */
  keysOf(object: T): T | undefined;
  arrayOf(object: T): { readonly: boolean } | undefined;
  tupleOf(object: T): { elementFlags: readonly number[]; readonly: boolean } | undefined;
  constituentsOf(type: T): readonly T[];
  substitutedBy(substitution: T): T;
  baseConstraintOf(type: T): T | undefined;
  /** The written constraint of a type parameter, or the two sides of an indexed access. */
  operandsOf(type: T): readonly (T | undefined)[];
}

/** In order: `boolean` and an enum are unions too. */
const PLAIN = [
  ["Unknown", "unknown"],
  ["Never", "never"],
  ["Void", "void"],
  ["Undefined", "undefined"],
  ["Null", "null"],
  ["NonPrimitive", "nonPrimitive"],
  ["Boolean", "boolean"],
  ["Union", "union"],
  ["String", "string"],
  ["Number", "number"],
  ["Enum", "number"],
  ["BigInt", "bigint"],
  ["ESSymbolLike", "symbol"],
] as const;

interface CompilerType {
  flags: number;
  intrinsicName?: string;
  texts?: readonly string[];
}

export function typeClassifiers<T extends CompilerType>({ TypeFlags, ElementFlags }: TypeEnums, probes: TypeProbes<T>) {
  const { constituentsOf } = probes;

  function classify(type: T): TypeClass {
    const { flags } = type;
    if (flags & TypeFlags.Object) return classifyObject(type);
    if (flags & TypeFlags.Any)
      return { is: /^(error|unresolved)$/.test(type.intrinsicName ?? "") ? "unresolved" : "any" };
    const plain = PLAIN.find(([name]) => flags & TypeFlags[name]);
    if (plain) return { is: plain[1] };
    if (flags & TypeFlags.Intersection) return { is: probes.reducesToNever(type) ? "never" : "intersection" };
    if (flags & TypeFlags.Literal) return { is: "literal", value: probes.valueOf(type) };
    if (flags & TypeFlags.TemplateLiteral) return { is: "template", texts: type.texts ?? [] };
    if (flags & TypeFlags.StringMapping) return { is: "casing", name: probes.nameOf(type) };
    return { is: flags & TypeFlags.Conditional ? "deferred" : "constrained" };
  }

  function classifySimple(type: T): TypeClass | undefined {
    return type.flags & (TypeFlags.Object | TypeFlags.Intersection) ? undefined : classify(type);
  }

  function classifyObject(type: T): TypeClass {
    const keys = probes.keysOf(type);
    if (keys) return { is: isGeneric(keys) ? "deferred" : "object" };
    const tuple = probes.tupleOf(type);
    if (tuple) return { is: "tuple", elements: tuple.elementFlags.map(elementKind), readonly: tuple.readonly };
    const array = probes.arrayOf(type);
    return array ? { is: "array", ...array } : { is: "object" };
  }

  function elementKind(flag: number) {
    if (flag & ElementFlags.Required) return "required";
    if (flag & ElementFlags.Optional) return "optional";
    return flag & ElementFlags.Rest ? "rest" : "variadic";
  }

  function isGeneric(type: T): boolean {
    const waits = (type.flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index)) !== 0;
    return waits || constituentsOf(type).some(isGeneric);
  }

  function baseConstraintOf(type: T): T | undefined {
    if (type.flags & TypeFlags.Substitution) return probes.substitutedBy(type);
    const constraint = probes.baseConstraintOf(type);
    return !constraint || constraint === type || restsOnConditional(type, new Set()) ? undefined : constraint;
  }

  /** The checker's constraint for a conditional type is a guess that some instantiations break. */
  function restsOnConditional(type: T | undefined, seen: Set<T>): boolean {
    if (!type || seen.has(type)) return false;
    seen.add(type);
    if (type.flags & TypeFlags.Conditional) return true;
    return [...probes.operandsOf(type), ...constituentsOf(type)].some((part) => restsOnConditional(part, seen));
  }

  return { classify: memoize(classify), classifySimple, baseConstraintOf: memoize(baseConstraintOf), constituentsOf };
}
