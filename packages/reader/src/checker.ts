import type { Node } from "./syntax/node.js";

/**
 * All that the reader asks of a type checker. Nodes, types and symbols are the engine's own objects, and must be
 * identical whenever they stand for the same thing.
 */
export interface Checker {
  readonly strictNullChecks: boolean;
  readonly exactOptionalPropertyTypes: boolean;
  readonly checkJs: boolean;

  // From syntax to types.
  typeAt(node: Node): Type;
  /** The same, or else the type before narrowing, where neither is `any`, `unknown`, an array or a promise. */
  coarseTypeAt(expression: Node): Type;
  typeFromAnnotation(annotation: Node): Type;
  contextualTypeAt(expression: Node): Type | undefined;
  /** For a shorthand property, the variable. */
  symbolAt(node: Node): TypeSymbol | undefined;
  signatureOf(fn: Node): TypeSignature | undefined;
  /** The declared overloads of an implementation; none if it is not overloaded. */
  overloadsOf(fn: Node): readonly TypeSignature[];
  resolvedSignatureOf(call: Node): TypeSignature | undefined;
  inferredTypeArgumentsOf(signature: TypeSignature): readonly Type[];

  // Types.
  /** Sorts a type by its flags. */
  classify(type: Type): TypeClass;
  /** The same at no cost, but nothing for an object type or an intersection. */
  classifySimple(type: Type): TypeClass | undefined;
  /** The members of a union or intersection, the holes of a template literal type, or what `Uppercase` is of. */
  constituentsOf(type: Type): readonly Type[];
  symbolOfType(type: Type): TypeSymbol | undefined;
  aliasOf(type: Type): { symbol: TypeSymbol; typeArguments: readonly Type[] } | undefined;
  /** Of an array, a tuple, or a generic class or interface; otherwise none. May end with the `this` type. */
  typeArgumentsOf(type: Type): readonly Type[];
  baseConstraintOf(type: Type): Type | undefined;
  awaitedTypeOf(type: Type): Type | undefined;
  propertiesOf(type: Type): readonly TypeSymbol[];
  indexesOf(type: Type): readonly IndexInfo[];
  /** What a mapped type takes its keys from, as `T` in `Partial<T>`; or nothing, where the engine cannot tell. */
  mappedSourcesOf(mapped: Type): readonly Type[] | undefined;
  callSignaturesOf(type: Type): readonly TypeSignature[];
  isConstructible(type: Type): boolean;
  /** The enum that a literal type is a member of. */
  enumOf(type: Type): Type | undefined;
  print(type: Type): string;

  // Symbols and signatures.
  typeOfSymbol(symbol: TypeSymbol): Type;
  declarationsOf(symbol: TypeSymbol): readonly Node[];
  /** What an imported name stands for; any other symbol is returned as it is. */
  resolveAlias(symbol: TypeSymbol): TypeSymbol;
  hasTrait(symbol: TypeSymbol, trait: SymbolTrait): boolean;
  declarationOfSignature(signature: TypeSignature): Node | undefined;
  parametersOf(signature: TypeSignature): readonly { symbol: TypeSymbol; optional: boolean; rest: boolean }[];
  returnTypeOf(signature: TypeSignature): Type;
  /** `parameter` is a position, and is absent for `this`. */
  predicateOf(signature: TypeSignature): { asserts: boolean; parameter?: number; type?: Type } | undefined;
}

export interface IndexInfo {
  key: Type;
  value: Type;
  readonly: boolean;
  declaration: Node | undefined;
}

export type TypeClass =
  | { is: "any" | "unknown" | "unresolved" | "never" | "void" | "undefined" | "null" | "nonPrimitive" }
  | { is: "string" | "number" | "bigint" | "boolean" | "symbol" }
  | { is: "literal"; value: string | number | boolean | bigint }
  | { is: "template"; texts: readonly string[] }
  /** `Uppercase<string>` and its kin. */
  | { is: "casing"; name: string }
  | { is: "union" | "intersection" }
  /** A type parameter, `T[K]` or `keyof T`: known by its constraint. */
  | { is: "constrained" }
  /** A conditional or mapped type that waits for a type argument. */
  | { is: "deferred" }
  | { is: "array"; readonly: boolean }
  | { is: "tuple"; elements: readonly ("required" | "optional" | "rest" | "variadic")[]; readonly: boolean }
  | { is: "object" };

/**
 * `instantiated`: made by the checker from a generic or mapped type, so its declaration's text may not describe it.
 * `variable`: the name is also a value, as with `interface Date` and `declare var Date`.
 */
export type SymbolTrait =
  "optional" | "readonly" | "method" | "accessor" | "class" | "interface" | "variable" | "instantiated";

export interface Type {
  readonly flags: number;
}

export interface TypeSymbol {
  /** A member keyed by a symbol starts with `__@`, and a `#private` one with `#` or `__#`. */
  readonly name: string;
}

export type TypeSignature = object;
