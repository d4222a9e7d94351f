/**
 * All that the reader asks of a type checker. Nodes, types and symbols are the engine's own objects, and must be
 * identical whenever they stand for the same thing.
 */
export interface Checker {
  readonly strictNullChecks: boolean;
  readonly exactOptionalPropertyTypes: boolean;

  // Syntax. JSDoc and annotations look alike through these.
  /** The name of the node's `SyntaxKind`, never a `First…` or `Last…` marker. */
  kindOf(node: Node): string;
  /** Visits the children that stand in the code, and none that come from JSDoc. */
  forEachChild(node: Node, visit: (child: Node) => void): void;
  /** The offset of the node's first token. */
  startOf(node: Node): number;
  fileOf(node: Node): SourceFile;
  originOf(node: Node): Origin;
  /** The type written on a parameter, variable, property, type alias or JavaScript `this.x = …` declaration. */
  annotationOf(declaration: Node): Node | undefined;
  returnAnnotationOf(fn: Node): Node | undefined;
  /** The `this` parameter's type, or that of `@this`. */
  thisAnnotationOf(fn: Node): Node | undefined;
  /** The `@type` that gives a whole function declaration or method its signature. */
  signatureAnnotationOf(fn: Node): Node | undefined;
  /** The name that `@param` gives to a destructured parameter. */
  documentedNameOf(parameter: Node): string | undefined;
  /** The last `@param`, if it is written `{...T}`. */
  documentedRestOf(fn: Node): { name: string; element: Node } | undefined;
  /** The type of `@yields`, which only an engine that parses in this process can read. */
  yieldAnnotationOf(fn: Node): Node | undefined;
  /** `x as T`, `<T>x`, or the parentheses of a JSDoc cast. */
  castOf(node: Node): { operand: Node; annotation: Node } | undefined;
  /** `x satisfies T`, or the parentheses that a `@satisfies` stands before. */
  satisfiesOf(node: Node): { operand: Node; annotation: Node } | undefined;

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
  /** The members of a union or intersection, or the holes of a template literal type. */
  constituentsOf(type: Type): readonly Type[];
  symbolOfType(type: Type): TypeSymbol | undefined;
  aliasOf(type: Type): { symbol: TypeSymbol; typeArguments: readonly Type[] } | undefined;
  /** Of an array, a tuple, or a generic class or interface; otherwise none. May end with the `this` type. */
  typeArgumentsOf(type: Type): readonly Type[];
  baseConstraintOf(type: Type): Type | undefined;
  awaitedTypeOf(type: Type): Type | undefined;
  propertiesOf(type: Type): readonly TypeSymbol[];
  indexesOf(type: Type): readonly { key: Type; value: Type; readonly: boolean }[];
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

  /**
   * Names beyond which no member of the platform or a package has a generic type, and beyond which no member that is a
   * package's can be a generic function. An engine gives them if that is cheaper than being asked about every member.
   */
  foreignNames?: () => { carriers: ReadonlySet<string>; callees: ReadonlySet<string> };
  /** Says what is about to be asked, so that an engine in another process can fetch it in one round trip. */
  prefetch?: (wanted: Wanted) => void;
}

/** The subjects of coming questions. A wrong guess only costs time. */
export interface Wanted {
  /** Types that will be lowered, and the same by where they come from. */
  types?: readonly Type[];
  typesAt?: readonly Node[];
  typesFrom?: readonly Node[];
  typesOf?: readonly TypeSymbol[];
  /** Types that only `classifySimple` will see. */
  kindsAt?: readonly Node[];
  kindsFrom?: readonly Node[];
  kindsOf?: readonly TypeSymbol[];
  /** Types that only `typeArgumentsOf` will see. */
  argumentsOf?: readonly Type[];
  symbolsAt?: readonly Node[];
  /** Types whose properties and indexes will be listed. */
  membersOf?: readonly Type[];
  contextualTypesAt?: readonly Node[];
  /** Calls whose signature will be resolved. */
  signaturesAt?: readonly Node[];
  /** Functions whose overloads, or whose predicate, will be read. */
  overloadsOf?: readonly Node[];
  predicatesOf?: readonly Node[];
  /** Annotations whose type names will be looked up. */
  namesIn?: readonly Node[];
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

/** The compiler's own `lib` files, an installed package, or the user's code. */
export type Origin = "platform" | "package" | "project";

export interface Type {
  readonly flags: number;
}

export interface TypeSymbol {
  /** A member keyed by a symbol starts with `__@`, and a `#private` one with `#` or `__#`. */
  readonly name: string;
}

export type TypeSignature = object;

export interface SourceFile extends Node {
  readonly fileName: string;
  readonly text: string;
  readonly isDeclarationFile: boolean;
}

/** The fields of the compiler's syntax tree that the reader uses. Which are present depends on the kind. */
export interface Node {
  readonly kind: number;
  /** Where the comments before the node start. */
  readonly pos: number;
  readonly end: number;
  readonly parent: Node;
  readonly text?: string;
  readonly name?: Node;
  readonly propertyName?: Node;
  readonly modifiers?: readonly Node[];
  readonly parameters?: readonly Node[];
  readonly body?: Node;
  readonly asteriskToken?: Node;
  readonly dotDotDotToken?: Node;
  readonly awaitModifier?: Node;
  readonly questionDotToken?: Node;
  readonly questionToken?: Node;
  /** Where the native engine keeps the `?` of a property. */
  readonly postfixToken?: Node;
  readonly initializer?: Node;
  readonly expression?: Node;
  readonly argumentExpression?: Node;
  readonly arguments?: readonly Node[];
  readonly typeArguments?: readonly Node[];
  readonly typeName?: Node;
  readonly elements?: readonly Node[];
  readonly properties?: readonly Node[];
  readonly statements?: readonly Node[];
  readonly left?: Node;
  readonly right?: Node;
  readonly operatorToken?: Node;
  readonly operand?: Node;
  readonly condition?: Node;
  readonly whenTrue?: Node;
  readonly whenFalse?: Node;
  readonly moduleSpecifier?: Node;
  readonly qualifier?: Node;
  readonly variableDeclaration?: Node;
  readonly heritageClauses?: readonly Node[];
  readonly types?: readonly Node[];
  readonly type?: Node;
  readonly members?: readonly Node[];
  readonly typeParameters?: readonly Node[];
}
