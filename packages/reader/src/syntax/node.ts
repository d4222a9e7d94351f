import type { Syntax } from "./syntax.js";

/**
 * A node of the compiler's own syntax tree, told apart by `is`, the name of its `SyntaxKind`. The kinds and fields that
 * the reader has no use for are not listed, so a `switch` over nodes always needs a default.
 */
export type Node<K extends Kind = Kind> = Nodes[K];

type Nodes = { [K in Kind]: Common<K> & Fields[K] };

export type Kind = keyof Fields;

interface Common<K> {
  readonly is: K;
  /** Where the comments before the node start. */
  readonly pos: number;
  readonly end: number;
  /** A `SourceFile` has none. */
  readonly parent: Node;
  readonly syntax: Syntax;
}

export const functionKinds = [
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunction",
  "MethodDeclaration",
  "Constructor",
  "GetAccessor",
  "SetAccessor",
] as const;

/** What declares a signature, with or without a body. */
export const signatureKinds = [
  ...functionKinds,
  "MethodSignature",
  "CallSignature",
  "ConstructSignature",
  "FunctionType",
  "ConstructorType",
  "JSDocFunctionType",
  "JSDocSignature",
] as const;

export const classKinds = ["ClassDeclaration", "ClassExpression"] as const;
export const callKinds = ["CallExpression", "NewExpression", "TaggedTemplateExpression"] as const;
export const accessKinds = ["PropertyAccessExpression", "ElementAccessExpression"] as const;
export const patternKinds = ["ObjectBindingPattern", "ArrayBindingPattern"] as const;
export const bindingKinds = ["VariableDeclaration", "Parameter", "BindingElement"] as const;
export const literalKinds = ["ObjectLiteralExpression", "ArrayLiteralExpression"] as const;
export const loopKinds = ["ForStatement", "ForOfStatement", "ForInStatement", "WhileStatement", "DoStatement"] as const;

export type SourceFile = Node<"SourceFile">;
export type FunctionNode = Node<(typeof functionKinds)[number]>;
export type SignatureNode = Node<(typeof signatureKinds)[number]>;
export type ClassNode = Node<(typeof classKinds)[number]>;
export type Call = Node<(typeof callKinds)[number]>;
export type Access = Node<(typeof accessKinds)[number]>;
export type Pattern = Node<(typeof patternKinds)[number]>;
/** An object or array that is written out. */
export type Literal = Node<(typeof literalKinds)[number]>;
export type Parameter = Node<"Parameter">;
/** What gives a name, or the names of a pattern, their value. */
export type Binding = Node<(typeof bindingKinds)[number]>;

export function isKind<K extends Kind>(node: Node | undefined, kinds: readonly K[]): node is Node<K> {
  // This is asked millions of times, and `includes` would compare the texts of the names.
  const is = node?.is;
  for (let index = 0; index < kinds.length; index++) if (kinds[index] === is) return true;
  return false;
}

interface Text {
  readonly text: string;
}

interface Operand {
  readonly expression: Node;
}

interface Declaration {
  readonly name?: Node;
  readonly modifiers?: readonly Node[];
}

interface Generic extends Declaration {
  readonly typeParameters?: readonly Node<"TypeParameter">[];
}

interface Callable extends Generic {
  readonly parameters: readonly Parameter[];
  readonly body?: Node;
  readonly asteriskToken?: Node;
}

interface Members extends Generic {
  readonly members: readonly Node[];
}

interface Class extends Members {
  readonly heritageClauses?: readonly Node<"HeritageClause">[];
}

interface Field extends Declaration {
  readonly name: Node;
  readonly initializer?: Node;
  readonly questionToken?: Node;
  /** Where the native engine keeps the `?`. */
  readonly postfixToken?: Node;
}

interface Bound extends Declaration {
  readonly name: Node<"Identifier"> | Pattern;
  readonly initializer?: Node;
  readonly dotDotDotToken?: Node;
}

interface Link extends Operand {
  readonly questionDotToken?: Node;
}

interface TypeArguments {
  readonly typeArguments?: readonly Node[];
}

interface Loop extends Operand {
  readonly initializer: Node;
  readonly awaitModifier?: Node;
}

interface Unary {
  readonly operator: number;
  readonly operand: Node;
}

interface Statements {
  readonly statements: readonly Node[];
}

interface Fields
  extends Record<(typeof signatureKinds)[number], Callable>, Record<Token | Keyword | Opaque, Record<never, never>> {
  SourceFile: Statements & Text & { readonly fileName: string; readonly isDeclarationFile: boolean };
  Block: Statements;

  // Declarations.
  VariableStatement: Declaration;
  VariableDeclaration: Bound;
  Parameter: Bound & { readonly questionToken?: Node };
  BindingElement: Bound & { readonly propertyName?: Node };
  ObjectBindingPattern: { readonly elements: readonly Node[] };
  ArrayBindingPattern: { readonly elements: readonly Node[] };
  ClassDeclaration: Class;
  ClassExpression: Class;
  InterfaceDeclaration: Members & { readonly heritageClauses?: readonly Node<"HeritageClause">[] };
  TypeLiteral: Members;
  EnumDeclaration: Members;
  EnumMember: Field;
  PropertyDeclaration: Field;
  PropertySignature: Field;
  IndexSignature: { readonly type: Node };
  TypeAliasDeclaration: Generic;
  JSTypeAliasDeclaration: Generic;
  JSDocTypedefTag: Declaration;
  JSDocPropertyTag: Declaration;
  TypeParameter: { readonly name: Node<"Identifier">; readonly constraint?: Node };
  ModuleDeclaration: Declaration;
  HeritageClause: { readonly token: number; readonly types: readonly Node<"ExpressionWithTypeArguments">[] };
  ImportDeclaration: { readonly moduleSpecifier: Node };
  JSImportDeclaration: { readonly moduleSpecifier: Node };
  JSDocImportTag: { readonly moduleSpecifier: Node };
  ExportAssignment: Operand;
  ExportSpecifier: Declaration;

  // Statements.
  ExpressionStatement: Operand;
  ReturnStatement: Partial<Operand>;
  IfStatement: Operand;
  SwitchStatement: Operand;
  WhileStatement: Operand;
  DoStatement: Operand;
  ForStatement: { readonly condition?: Node };
  ForOfStatement: Loop;
  ForInStatement: Loop;

  // Expressions.
  Identifier: Text;
  PrivateIdentifier: Text;
  StringLiteral: Text;
  NumericLiteral: Text;
  NoSubstitutionTemplateLiteral: Text;
  RegularExpressionLiteral: Text;
  ComputedPropertyName: Operand;
  ObjectLiteralExpression: { readonly properties: readonly Node[] };
  ArrayLiteralExpression: { readonly elements: readonly Node[] };
  PropertyAssignment: { readonly name: Node; readonly initializer: Node };
  ShorthandPropertyAssignment: { readonly name: Node<"Identifier"> };
  SpreadAssignment: Operand;
  SpreadElement: Operand;
  PropertyAccessExpression: Link & { readonly name: Node<"Identifier" | "PrivateIdentifier"> };
  ElementAccessExpression: Link & { readonly argumentExpression: Node };
  CallExpression: Link & TypeArguments & { readonly arguments: readonly Node[] };
  NewExpression: Operand & TypeArguments & { readonly arguments?: readonly Node[] };
  TaggedTemplateExpression: TypeArguments & { readonly tag: Node };
  ExpressionWithTypeArguments: Operand & TypeArguments;
  ParenthesizedExpression: Operand;
  AsExpression: Operand;
  TypeAssertionExpression: Operand;
  SatisfiesExpression: Operand;
  NonNullExpression: Operand;
  AwaitExpression: Operand;
  VoidExpression: Operand;
  TypeOfExpression: Operand;
  DeleteExpression: Operand;
  YieldExpression: Partial<Operand> & { readonly asteriskToken?: Node };
  PrefixUnaryExpression: Unary;
  PostfixUnaryExpression: Unary;
  BinaryExpression: { readonly left: Node; readonly operatorToken: Node; readonly right: Node };
  ConditionalExpression: { readonly condition: Node; readonly whenTrue: Node; readonly whenFalse: Node };
  JsxSpreadAttribute: Operand;

  // Types.
  TypeReference: TypeArguments & { readonly typeName: Node };
  ImportType: TypeArguments & { readonly qualifier?: Node };
  QualifiedName: { readonly left: Node; readonly right: Node };
  TypePredicate: { readonly type?: Node };
  NamedTupleMember: { readonly dotDotDotToken?: Node };
}

/** Kinds that the reader only tells from others. */
type Opaque =
  | "VariableDeclarationList"
  | "CatchClause"
  | "TemplateExpression"
  | "BigIntLiteral"
  | "OmittedExpression"
  | "MetaProperty"
  | `Jsx${"Opening" | "Closing" | "SelfClosing" | ""}Element`
  | `${"Array" | "Tuple" | "Union" | "Intersection" | "Mapped" | "Conditional" | "IndexedAccess" | "Literal"}Type`
  | `${"Parenthesized" | "Optional" | "This" | "TemplateLiteral"}Type`
  | `JSDoc${"Nullable" | "NonNullable" | "Optional" | "Variadic" | "All" | "Unknown"}Type`
  | "JSDocTypeLiteral"
  | "JSDocCallbackTag"
  | "JSDocEnumTag"
  | "JSDocParameterTag"
  | "TypeOperator"
  | "TypeQuery";

type Keyword = `${
  | ("This" | "Super" | "Import" | "True" | "False" | "Null" | "In" | "InstanceOf" | "Extends")
  | ("Async" | "Declare" | "Export" | "Static" | "Private" | "Protected" | "Abstract")
  | (
      "Any" | "Unknown" | "Never" | "Void" | "Undefined" | "Object" | "String" | "Number" | "Boolean" | "BigInt"
    )}Keyword`;

/** The operators that have a form with `=`, such as `+` and `+=`. */
export type Compound =
  | ("Plus" | "Minus" | "Asterisk" | "AsteriskAsterisk" | "Slash" | "Percent" | "Ampersand" | "Bar" | "Caret")
  | ("LessThanLessThan" | "GreaterThanGreaterThan" | "GreaterThanGreaterThanGreaterThan")
  | ("AmpersandAmpersand" | "BarBar" | "QuestionQuestion");

type Token = `${
  | `${Compound | "" | "LessThan" | "GreaterThan"}${"" | "Equals"}`
  | `${"Equals" | "Exclamation"}Equals${"" | "Equals"}`
  | ("Comma" | "Exclamation" | "Tilde" | "PlusPlus" | "MinusMinus")}Token`;
