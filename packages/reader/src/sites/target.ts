import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node, TypeSymbol } from "../checker.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { anything, orUndefined, type Table } from "../lower/table.js";
import { writtenAs } from "../lower/written.js";
import { isKind, textOf } from "../syntax/nodes.js";
import { isMarkedUnchecked } from "../syntax/tags.js";

interface DeclaredTarget {
  shape: ShapeId;
  expected?: string | undefined;
  declaration?: Node | undefined;
}

function symbolOf(checker: Checker, node: Node): TypeSymbol | undefined {
  if (!node.argumentExpression) return checker.symbolAt(node.name ?? node);
  const isLiteral = isKind(checker, node.argumentExpression, "StringLiteral", "NumericLiteral");
  return isLiteral ? checker.symbolAt(node.argumentExpression) : undefined;
}

/** The declaration of a variable or property whose type is written. */
export function annotatedDeclarationOf(checker: Checker, node: Node): Node | undefined {
  const symbol = isKind(checker, node, "Identifier", "PropertyAccessExpression") ? symbolOf(checker, node) : undefined;
  return symbol && checker.declarationsOf(symbol).find((declaration) => checker.annotationOf(declaration));
}

/** The written type of something that is assigned to. */
export function declaredTargetOf(table: Table, target: Node): DeclaredTarget | undefined {
  const { checker } = table;
  table.cursor.node = target;
  const isProperty = target.expression !== undefined;
  const symbol = symbolOf(checker, target);
  const declarations = symbol ? checker.declarationsOf(symbol) : [];
  if (!symbol || symbol.name === "__index" || declarations.some((node) => isKind(checker, node, "IndexSignature"))) {
    return isProperty ? elementTargetOf(table, target) : undefined;
  }
  // A setter checks its own parameter, and the platform's setters convert what they are given.
  const isGuardedElsewhere = (node: Node) =>
    isKind(checker, node, "SetAccessor", "GetAccessor") || checker.originOf(node) === "platform";
  if (declarations.some(isGuardedElsewhere)) return undefined;
  const declaration = declarations.find((node) => checker.annotationOf(node));
  const isMapped = declarations.length === 0 && checker.hasTrait(symbol, "instantiated");
  if (!declaration && !isMapped) return undefined;
  if (declarations.some((node) => isExempt(checker, node))) return { shape: anything(table, { cause: "unchecked" }) };

  const type = checker.typeOfSymbol(symbol);
  if (checker.classify(type).is === "void") return undefined;
  const written = declaration && checker.annotationOf(declaration);
  const annotation = written && writtenAs(checker, symbol, written, type) === "verbatim" ? written : undefined;
  const shape = shapeOfDeclaration(table, type, annotation, isProperty && annotation ? declaration : undefined);
  return {
    shape: checker.hasTrait(symbol, "optional") ? orUndefined(table, shape) : shape,
    expected: annotation && textOf(checker, annotation),
    declaration:
      declaration && checker.originOf(declaration) === "project" ? (declaration.name ?? declaration) : undefined,
  };
}

/** The tag may stand on the declaration, or on its statement, class or interface. */
function isExempt(checker: Checker, declaration: Node): boolean {
  const { parent } = declaration;
  const holder = isKind(checker, declaration, "VariableDeclaration") ? parent.parent : parent;
  return isMarkedUnchecked(checker, declaration) || isMarkedUnchecked(checker, holder);
}

/** `list[i] = x` and `record[key] = x`, where the type of the list or record is written. */
function elementTargetOf(table: Table, target: Node): DeclaredTarget | undefined {
  const { checker } = table;
  const declaration = annotatedDeclarationOf(checker, target.expression!);
  if (!declaration || checker.originOf(declaration) !== "project") return undefined;
  const container = checker.typeAt(target.expression!);
  const { is } = checker.classify(container);
  if (is !== "array" && is !== "object") return undefined;
  const key = target.argumentExpression && checker.classify(checker.typeAt(target.argumentExpression));
  const keyKind = key?.is === "literal" ? typeof key.value : (key?.is ?? "string");
  if (is === "array") {
    return keyKind === "number"
      ? { shape: shapeOfDeclaration(table, checker.typeArgumentsOf(container)[0]!) }
      : undefined;
  }
  const indexes = checker.indexesOf(container);
  const isRecord = indexes.length === 1 && checker.propertiesOf(container).length === 0;
  return isRecord && /^(string|number)$/.test(keyKind)
    ? { shape: shapeOfDeclaration(table, indexes[0]!.value) }
    : undefined;
}
