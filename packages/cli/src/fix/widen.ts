/** The smallest edits by which a declared type takes a further value. */
import { ts } from "ts-morph";
import { attempt } from "@typewarden/shape";
import { CannotEdit } from "../errors.js";
import { makeOptional, writeInferredType, type Declaration } from "./declaration.js";
import { insertion, type Edit } from "./edit.js";
import { addToEnum, spelled, type Literal } from "./literals.js";
import type { Source, Sources } from "./sources.js";

export type Widening =
  | { by: "absence" | "null" | "undefined" }
  /** `isComplete` is false if some of the values are not known. */
  | { by: "literals"; kind: string; literals: Literal[]; isComplete: boolean };

/** More new values than this do not look like the members of an enumeration. */
const MOST_LITERALS = 20;

/** A type as it is written somewhere. */
interface Written {
  source: Source;
  node: ts.TypeNode;
}

export function editsFor(declaration: Declaration, levelsWithin: number, widening: Widening, sources: Sources): Edit[] {
  if (widening.by === "absence") return makeOptional(declaration);
  const { source, type } = declaration;
  if (!type) {
    const edit = writeInferredType(declaration);
    if (widening.by === "literals" || levelsWithin > 0) throw differentType(widening);
    return [edit, insertion(source, edit.start, ` | ${widening.by}`, "nullish")];
  }
  let written: Written = { source, node: type };
  for (let level = 0; level < levelsWithin; level++) written = elementOf(written, sources);
  return widening.by === "literals" ? addLiterals(written, widening, sources) : addNullish(written, widening.by);
}

function addNullish(written: Written, name: string): Edit[] {
  const flag = name === "null" ? ts.TypeFlags.Null : ts.TypeFlags.Undefined;
  if (armTypesOf(written).some(({ flags }) => flags & flag))
    throw new CannotEdit(`the member allows ${name} already, and a type that is made from it does not`);
  return addArms(written, [name], "nullish");
}

/** A new value of a named union or enum goes into that, so that the compiler shows each `switch` which lacks it. */
function addLiterals(written: Written, widening: Widening & { by: "literals" }, sources: Sources): Edit[] {
  const { kind, literals, isComplete } = widening;
  const { checker } = written.source;
  const kindOf = (arm: ts.Type) =>
    arm.isLiteral() ? typeof arm.value : arm.flags & ts.TypeFlags.BooleanLiteral ? "boolean" : "";
  const arms = armTypesOf(written).filter((arm) => kindOf(arm) === kind);
  if (arms.length === 0) throw differentType(widening);
  if (!isComplete || literals.length > MOST_LITERALS)
    throw new CannotEdit(
      `its values are hidden, too long or too many to be written as literals; perhaps it is any ${kind}`,
    );
  const has = (literal: Literal) =>
    arms.some((arm) => (arm.isLiteral() ? arm.value === literal : checker.typeToString(arm) === String(literal)));
  if (literals.some(has))
    throw new CannotEdit("the member allows this value already, and a type that is made from it does not");

  // A name may be defined in a file that is not to be edited, and then the member itself is.
  const named = attempt(() => definitionOf(written, sources));
  if (named && ts.isEnumDeclaration(named.node)) return addToEnum(named.source, named.node, literals);
  const target = named && ts.isUnionTypeNode(named.node) ? { source: named.source, node: named.node } : written;
  return addArms(
    target,
    literals.map((literal) => spelled(literal, target.node)),
    "literal",
  );
}

function differentType(widening: Widening): CannotEdit {
  const kind = widening.by === "literals" ? widening.kind : widening.by;
  return new CannotEdit(
    `it came as a wholly different type (${kind}), so either the data or the code that reads it must change`,
  );
}

function addArms({ source, node: outer }: Written, arms: string[], step: "literal" | "nullish"): Edit[] {
  const node = withoutMarks(outer);
  const edits: Edit[] = [];
  const bracket = (kind: "innerBracket" | "outerBracket") =>
    edits.push(
      { ...insertion(source, node.getStart(), "(", kind), closesAt: node.end },
      insertion(source, node.end, ")", kind),
    );
  if (ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node) || ts.isConditionalTypeNode(node))
    bracket("innerBracket");
  if (ts.isArrayTypeNode(node.parent) || ts.isJSDocNullableType(node.parent) || ts.isJSDocNonNullableType(node.parent))
    bracket("outerBracket");

  // A union keeps its layout, and `null` and `undefined` stay at its end.
  const written = ts.isUnionTypeNode(node) ? [...node.types] : [node];
  const last = (step === "literal" && written.findLast((arm) => !isNullish(arm))) || (written.at(-1) ?? node);
  const [first, second] = written.slice(-2);
  const between = first && second ? source.text.slice(first.end, second.getStart()) : " | ";
  const separator = /\r?\n[ \t*]*\| ?$/.exec(between)?.[0] ?? (/^\s*\|\s*$/.test(between) ? between : " | ");
  // A comment after the last arm belongs to that arm.
  const comment = separator.includes("\n") ? /^[ \t]*\/\/.*/.exec(source.text.slice(last.end))?.[0] : undefined;
  return [...edits, ...arms.map((arm) => insertion(source, last.end + (comment?.length ?? 0), separator + arm, step))];
}

/** The type of the elements of a list, or of the values of a record, map or set. */
function elementOf(written: Written, sources: Sources): Written {
  const { source } = written;
  const node = soleArmOf(written.node);
  if (ts.isArrayTypeNode(node)) return { source, node: node.elementType };
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
    return elementOf({ source, node: node.type }, sources);
  const [index, other] = ts.isTypeLiteralNode(node) ? node.members.filter(ts.isIndexSignatureDeclaration) : [];
  if (index && !other) return { source, node: index.type };
  const isCollection =
    ts.isTypeReferenceNode(node) && /^(Record|Object|(Readonly)?(Array|Map|Set))$/.test(node.typeName.getText());
  const argument = isCollection ? node.typeArguments?.at(-1) : undefined;
  if (argument) return { source, node: argument };
  const named = definitionOf(written, sources);
  if (named && !ts.isEnumDeclaration(named.node)) return elementOf({ source: named.source, node: named.node }, sources);
  throw new CannotEdit("the type of its elements is not written in one place");
}

/** What the name of an alias or enum stands for, through further aliases. */
function definitionOf(
  { source, node: outer }: Written,
  sources: Sources,
): { source: Source; node: ts.TypeNode | ts.EnumDeclaration } | undefined {
  const node = soleArmOf(outer);
  const name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isImportTypeNode(node) ? node.qualifier : undefined;
  if (!name || (node as ts.NodeWithTypeArguments).typeArguments) return undefined;
  const { checker } = source;
  const symbol = checker.getSymbolAtLocation(name);
  const declarations = (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
    ?.declarations;
  for (const declaration of declarations ?? []) {
    if (ts.isEnumDeclaration(declaration)) return { source: sources.around(declaration, source), node: declaration };
    const tag = ts.isJSDocTypedefTag(declaration) ? declaration.typeExpression : undefined;
    const type = ts.isTypeAliasDeclaration(declaration)
      ? declaration.type
      : tag && ts.isJSDocTypeExpression(tag)
        ? tag.type
        : undefined;
    if (!type) continue;
    const aliased = { source: sources.around(declaration, source), node: withoutMarks(type) };
    return definitionOf(aliased, sources) ?? aliased;
  }
  return undefined;
}

function armTypesOf({ source, node }: Written): ts.Type[] {
  const type = source.checker.getTypeFromTypeNode(node);
  return type.isUnion() ? type.types : [type];
}

/** `T | null` → `T`. */
function soleArmOf(outer: ts.TypeNode): ts.TypeNode {
  const node = withoutMarks(outer);
  const [arm, other] = ts.isUnionTypeNode(node) ? node.types.filter((each) => !isNullish(each)) : [];
  return arm && !other ? soleArmOf(arm) : node;
}

/** Without brackets, and without the marks `T=`, `?T` and `!T` of JSDoc. */
function withoutMarks(node: ts.TypeNode): ts.TypeNode {
  const isMarked =
    ts.isParenthesizedTypeNode(node) ||
    ts.isJSDocOptionalType(node) ||
    ts.isJSDocNullableType(node) ||
    ts.isJSDocNonNullableType(node);
  return isMarked ? withoutMarks(node.type) : node;
}

function isNullish(node: ts.TypeNode): boolean {
  return /^(null|undefined)$/.test(node.getText());
}
