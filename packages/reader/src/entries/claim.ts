// The program answers for its own types, and not for what a package declares of its own structure.
import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node, Type, TypeSymbol } from "../checker.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { armsOfType } from "../lower/arms.js";
import { classNameOf } from "../lower/object.js";
import { orUndefined, type Table } from "../lower/table.js";
import { isJavaScript, isKind } from "../syntax/nodes.js";
import type { Choice } from "./choice.js";
import { authorOf, isExternal, isGeneric } from "./declarations.js";

/** A `neutral` type, such as `null` or a function, is checked beside one of the program's own, and not for itself. */
type Owner = "program" | "neutral" | "foreign";

/** The shape of a type, if it is of the program's choosing. */
export function claimOf(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  const { checker } = table;
  if (ownerOf(checker, type, choice, 0) !== "program") return undefined;
  const annotation = writtenFor(checker, type, choice);
  const shape = shapeOfDeclaration(
    table,
    type,
    annotation && checker.fileOf(annotation) === table.file ? annotation : undefined,
  );
  return choice.looksUp ? orUndefined(table, shape) : shape;
}

/** Whether a member that the program did not declare holds a type that was given to its object as an argument. */
export function carries(checker: Checker, symbol: TypeSymbol): boolean {
  if (checker.hasTrait(symbol, "method") || symbol.name.startsWith("__@")) return false;
  const declarations = checker.declarationsOf(symbol);
  return (
    declarations.every((node) => authorOf(checker, node) !== "project") &&
    declarations.some((node) => isGeneric(checker, node))
  );
}

/** False where the name alone shows that a member does not. */
export function mayCarry(checker: Checker, name: string | undefined): boolean {
  return name !== undefined && (checker.foreignNames?.().carriers.has(name) ?? true);
}

/**
 * An instance of a host's or package's class that is merely carried, as an element by a ref, is no data. The compiler
 * itself lets a ref for one kind of element take another.
 */
export function withoutInstances(checker: Checker, choice: Choice): Choice {
  const isInstance = (type: Type) =>
    classNameOf(checker, type) !== undefined &&
    isExternal(checker, checker.declarationsOf(checker.symbolOfType(type)!)[0]!);
  const instances = choice.written.filter((node) =>
    armsOfType(checker, checker.typeFromAnnotation(node)).some(isInstance),
  );
  const holds = (node: Node, part: Node | undefined): boolean =>
    part !== undefined && (part === node || holds(node, part.parent));
  const written = choice.written.filter((node) => !instances.some((instance) => holds(node, instance)));
  return { ...choice, written };
}

function writtenFor(checker: Checker, type: Type, { written }: Choice): Node | undefined {
  checker.prefetch?.({ typesFrom: written });
  return written.find((node) => checker.typeFromAnnotation(node) === type);
}

/** Arrays of arrays may be nested without end. */
const MAX_DEPTH = 4;

function ownerOf(checker: Checker, type: Type, choice: Choice, depth: number): Owner {
  const { is } = checker.classify(type);
  if (/^(any|unknown|unresolved|never|void|undefined|null|nonPrimitive|constrained|deferred)$/.test(is))
    return "neutral";
  if (depth > MAX_DEPTH) return "neutral";
  const ofParts = (parts: readonly Type[]): Owner => {
    const owners = parts.map((part) => ownerOf(checker, part, choice, depth + 1));
    return owners.includes("foreign") ? "foreign" : owners.includes("program") ? "program" : "neutral";
  };
  const isComposite = /^(union|intersection|array|tuple|object)$/.test(is);
  if (is === "object" && checker.callSignaturesOf(type).length > 0) return "neutral";
  const name = isComposite ? (checker.aliasOf(type)?.symbol ?? checker.symbolOfType(type)) : undefined;
  const [declaration] = name ? checker.declarationsOf(name) : [];
  const author = declaration && authorOf(checker, declaration);
  // The type of an object literal is the compiler's guess.
  if (author === "project") return isKind(checker, declaration, "ObjectLiteralExpression") ? "foreign" : "program";
  if (!isComposite) return choice.ownsPrimitives ? "program" : "neutral";
  if (is === "union" || is === "intersection") {
    const owner = ofParts(checker.constituentsOf(type));
    return owner === "foreign" && writtenFor(checker, type, choice) ? "program" : owner;
  }
  if (writtenFor(checker, type, choice)) return "program";
  if (is !== "object" || (author === "language" && /^(Readonly)?(Map|Set)$/.test(name!.name)))
    return ofParts(checker.typeArgumentsOf(type));
  if (name && (checker.hasTrait(name, "interface") || checker.hasTrait(name, "class")))
    return author === "language" ? "neutral" : "foreign";
  // `Partial<User>`, or what a schema infers, is made by others out of the program's own members.
  const properties = checker.propertiesOf(type);
  if (properties.length === 0) return ofParts(checker.indexesOf(type).map(({ value }) => value));
  return properties.every((symbol) => isOwnMember(checker, symbol)) ? "program" : "foreign";
}

function isOwnMember(checker: Checker, symbol: TypeSymbol): boolean {
  const [declaration] = checker.declarationsOf(symbol);
  if (!declaration || authorOf(checker, declaration) !== "project") return false;
  return !isJavaScript(checker, declaration) || checker.annotationOf(declaration) !== undefined;
}
