import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { anything, orUndefined, type Table } from "../lower/table.js";
import { writtenAs } from "../lower/written.js";
import { isKind, textOf } from "../syntax/nodes.js";
import { isMarkedUnchecked } from "../syntax/tags.js";
import type { Search } from "./context.js";

interface DeclaredTarget {
  shape: ShapeId;
  expected?: string | undefined;
  declaration?: Node | undefined;
}

/** The node whose symbol is that of a variable or property. A computed key has none. */
function nameOf(checker: Checker, node: Node): Node | undefined {
  const { argumentExpression: key } = node;
  if (!key) return node.name ?? node;
  return isKind(checker, key, "StringLiteral", "NumericLiteral") ? key : undefined;
}

function isNamed(checker: Checker, node: Node): boolean {
  return isKind(checker, node, "Identifier", "PropertyAccessExpression");
}

/** The declaration of a variable or property whose type is written. */
export function annotatedDeclarationOf(checker: Checker, node: Node): Node | undefined {
  const symbol = isNamed(checker, node) ? checker.symbolAt(node.name ?? node) : undefined;
  return symbol && checker.declarationsOf(symbol).find((declaration) => checker.annotationOf(declaration));
}

/** The written type of something that is assigned to. */
export function* declaredTargetOf(table: Table, target: Node): Search<DeclaredTarget | undefined> {
  const { checker } = table;
  const isProperty = target.expression !== undefined;
  const name = nameOf(checker, target);
  if (name) yield { symbolsAt: [name] };
  const symbol = name && checker.symbolAt(name);
  const declarations = symbol ? checker.declarationsOf(symbol) : [];
  if (!symbol || symbol.name === "__index" || declarations.some((node) => isKind(checker, node, "IndexSignature"))) {
    return isProperty ? yield* elementTargetOf(table, target) : undefined;
  }
  // A setter checks its own parameter, and the platform's setters convert what they are given.
  const isGuardedElsewhere = (node: Node) =>
    isKind(checker, node, "SetAccessor", "GetAccessor") || checker.originOf(node) === "platform";
  if (declarations.some(isGuardedElsewhere)) return undefined;
  const declaration = declarations.find((node) => checker.annotationOf(node));
  const isMapped = declarations.length === 0 && checker.hasTrait(symbol, "instantiated");
  if (!declaration && !isMapped) return undefined;
  if (declarations.some((node) => isExempt(checker, node))) return { shape: anything(table, { cause: "unchecked" }) };

  const written = declaration && checker.annotationOf(declaration);
  const namesIn = written ? [written] : [];
  yield { typesOf: [symbol], namesIn, typesFrom: checker.hasTrait(symbol, "instantiated") ? namesIn : [] };
  table.cursor.node = target;
  const type = checker.typeOfSymbol(symbol);
  if (checker.classify(type).is === "void") return undefined;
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
function* elementTargetOf(table: Table, target: Node): Search<DeclaredTarget | undefined> {
  const { checker } = table;
  const owner = target.expression!;
  if (isNamed(checker, owner)) yield { symbolsAt: [owner.name ?? owner] };
  const declaration = annotatedDeclarationOf(checker, owner);
  if (!declaration || checker.originOf(declaration) !== "project") return undefined;
  yield { typesAt: [owner], kindsAt: target.argumentExpression ? [target.argumentExpression] : [] };
  table.cursor.node = target;
  const container = checker.typeAt(owner);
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
