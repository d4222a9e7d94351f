// The program answers for its own types, and not for what a package declares of its own structure.
import { isAmong } from "@typewarden/shape";
import type { Checker, Type, TypeSymbol } from "../checker.js";
import { collections } from "../knowledge/language.js";
import { isGenerated } from "../knowledge/outside.js";
import { armsOfType } from "../lower/arms.js";
import { classNameOf } from "../lower/object.js";
import { platformNameOf } from "../lower/platform.js";
import { checkingAskedBy } from "../syntax/directives.js";
import { callKinds, isKind, signatureKinds, type Node } from "../syntax/node.js";
import { annotationOf, authorOf, fileOf, isOwn } from "../syntax/syntax.js";
import { contains, initializerOf, isJavaScript } from "../syntax/tree.js";
import type { Choice } from "./choice.js";
import { dataOf, isExternalClass, isOpen } from "./types.js";

/** A `neutral` type, such as `null` or a function, is checked beside one of the program's own, and not for itself. */
type Owner = "program" | "neutral" | "foreign";

export function isOwnType(checker: Checker, type: Type, choice: Choice): boolean {
  return ownerOfType(checker, type, choice, 0) === "program";
}

/** Whether any choice could make a type the program's. */
export function mayBeOwnType(checker: Checker, type: Type): boolean {
  return armsOfType(checker, type).some((arm) => isPrimitive(checker, arm) || hasParts(checker, arm));
}

function isPrimitive(checker: Checker, type: Type): boolean {
  const { is } = checker.classify(type);
  return isAmong(is, "string", "number", "bigint", "boolean", "symbol", "literal", "template", "casing");
}

function hasParts(checker: Checker, type: Type): boolean {
  const { is } = checker.classify(type);
  if (is !== "object") return isAmong(is, "union", "intersection", "array", "tuple");
  return checker.callSignaturesOf(type).length === 0 && !checker.isConstructible(type);
}

/** The type argument by which the program wrote a type, if it did. */
export function writtenFor(checker: Checker, type: Type, { written }: Choice): Node | undefined {
  return written.find((node) => checker.typeFromAnnotation(node) === type);
}

/**
 * An instance of a host's or package's class that is merely carried, as an element by a ref, is no data. The compiler
 * itself lets a ref for one kind of element take another.
 */
export function withoutInstances(checker: Checker, choice: Choice): Choice {
  const isInstance = (type: Type) => isExternalClass(checker, type) && classNameOf(checker, type) !== undefined;
  const instances = choice.written.filter((node) =>
    armsOfType(checker, checker.typeFromAnnotation(node)).some(isInstance),
  );
  return {
    ...choice,
    written: choice.written.filter((node) => !instances.some((instance) => contains(node, instance))),
  };
}

/** Whether the compiler holds the code at a node to the types that it infers there. */
export function isChecked(checker: Checker, node: Node): boolean {
  return !isJavaScript(node) || (checkingAskedBy(fileOf(node)) ?? checker.checkJs);
}

/** Arrays of arrays may be nested without end. */
const MAX_DEPTH = 4;

function ownerOfType(checker: Checker, type: Type, choice: Choice, depth: number): Owner {
  const { is } = checker.classify(type);
  if (isPrimitive(checker, type)) return choice.ownsPrimitives ? "program" : "neutral";
  if (depth > MAX_DEPTH || !hasParts(checker, type)) return "neutral";
  const ofParts = (parts: readonly Type[]): Owner => {
    const owners = parts.map((part) => (part === type ? "neutral" : ownerOfType(checker, part, choice, depth + 1)));
    return owners.includes("foreign") ? "foreign" : owners.includes("program") ? "program" : "neutral";
  };

  const name = checker.aliasOf(type)?.symbol ?? checker.symbolOfType(type);
  const [declaration] = name ? checker.declarationsOf(name) : [];
  if (declaration?.is === "ObjectLiteralExpression" && choice.ownsLiterals && isChecked(checker, declaration))
    return "program";
  if (declaration && isOwn(declaration))
    return isKind(declaration, ["ObjectLiteralExpression", "SourceFile"]) ? "foreign" : "program";
  if (is === "union" || is === "intersection") {
    const owner = ofParts(checker.constituentsOf(type));
    return owner === "foreign" && writtenFor(checker, type, choice) ? "program" : owner;
  }
  if (writtenFor(checker, type, choice)) return "program";
  if (is !== "object" || collections.includes(platformNameOf(checker, type) ?? ""))
    return ofParts(checker.typeArgumentsOf(type));
  if (name && (checker.hasTrait(name, "interface") || checker.hasTrait(name, "class")))
    return declaration && authorOf(declaration) === "language" ? "neutral" : "foreign";

  // `Partial<User>`, or the row of a query, is computed by others from the program's own members or from its schema.
  const members = checker.propertiesOf(type);
  if (members.length === 0) return ofParts(checker.indexesOf(type).map(({ value }) => value));
  return members.every((member) => isOwnMember(checker, member, choice)) ? "program" : "foreign";
}

function isOwnMember(checker: Checker, member: TypeSymbol, choice: Choice): boolean {
  const [declaration] = checker.declarationsOf(member);
  if (declaration && !isOwn(declaration)) return isGenerated(declaration);
  if (declaration && (annotationOf(declaration) || isKind(declaration, signatureKinds))) return true;
  // In JavaScript, the type of a literal's member is a guess, unless a package has made something else of it.
  if (declaration && isJavaScript(declaration) && !isKind(initializerOf(declaration), callKinds)) return false;
  // From a schema, a package computes its own objects too, such as a builder of queries for each table.
  const type = checker.typeOfSymbol(member);
  const isData = (arm: Type) => dataOf(checker, arm) !== undefined || isValueClass(checker, arm);
  return (declaration !== undefined || choice.ownsPrimitives) && armsOfType(checker, type).every(isData);
}

/** A date, a buffer or a decimal, as opposed to what is generic over the program's schema. */
function isValueClass(checker: Checker, type: Type): boolean {
  const isOfPlatform = (argument: Type) =>
    argument === type ||
    isOpen(checker, argument) ||
    armsOfType(checker, argument).every((arm) => platformNameOf(checker, arm));
  return classNameOf(checker, type) !== undefined && checker.typeArgumentsOf(type).every(isOfPlatform);
}
