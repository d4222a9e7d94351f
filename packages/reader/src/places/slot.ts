// The type of something that is assigned to.
import type { Checker, Type } from "../checker.js";
import { declarationsBehind, symbolBehind } from "../flow/declarations.js";
import { carries } from "../flow/generics.js";
import { isOpen } from "../flow/types.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { armsOfType } from "../lower/arms.js";
import { anything, orUndefined, union, type Table } from "../lower/table.js";
import { shapeOfType } from "../lower/type.js";
import { writtenAs } from "../lower/written.js";
import { hasOperator, startsEmpty } from "../syntax/expressions.js";
import { accessKinds, isKind, type Access, type Node } from "../syntax/node.js";
import { annotationOf, isOwn, isInStandardLibrary } from "../syntax/syntax.js";
import { isMarkedUnchecked } from "../syntax/tags.js";
import { textOf } from "../syntax/text.js";
import { nameOf, statementOf } from "../syntax/tree.js";
import type { Place } from "./place.js";

export type Slot = Pick<Place, "role" | "type" | "lower" | "expected" | "declaration" | "chooser">;

/** A slot whose type nobody wrote matters only if `isUntyped` says so of the value, which is cheaper to learn. */
export function slotOf(checker: Checker, target: Node, isUntyped: () => boolean): Slot | undefined {
  const symbol = symbolBehind(checker, target);
  const declarations = symbol ? checker.declarationsOf(symbol) : [];
  if (!symbol || symbol.name === "__index" || declarations.some(({ is }) => is === "IndexSignature"))
    return isKind(target, accessKinds) ? elementSlotOf(checker, target, isUntyped) : undefined;

  // A setter of the project checks its own parameter, and the platform's setters convert what they are given.
  if (declarations.some(isInStandardLibrary)) return undefined;
  if (declarations.some((node) => isKind(node, ["SetAccessor", "GetAccessor"]))) {
    const value = takerOfTarget(target);
    const type =
      value &&
      isKind(target, accessKinds) &&
      carries(checker, symbol) &&
      isUntyped() &&
      checker.contextualTypeAt(value);
    return type ? { role: "inferred", type, chooser: target.expression } : undefined;
  }

  const declaration = declarations.find(annotationOf);
  const isInferred = !declaration && !(declarations.length === 0 && checker.hasTrait(symbol, "instantiated"));
  if (isInferred && (declarations.some(startsEmpty) || !isUntyped())) return undefined;
  const type = checker.typeOfSymbol(symbol);
  const { is } = checker.classify(type);
  if (is === "void" || (isInferred && (is === "null" || is === "undefined" || isOpen(checker, type)))) return undefined;
  const written = declaration && annotationOf(declaration);
  const annotation = written && writtenAs(checker, symbol, written, type) === "verbatim" ? written : undefined;
  const lower = (table: Table) => {
    if (declarations.some(isExempt)) return anything(table, { cause: "unchecked" });
    const shape = shapeOfDeclaration(
      table,
      type,
      annotation,
      target.is !== "Identifier" && annotation ? declaration : undefined,
    );
    return checker.hasTrait(symbol, "optional") ? orUndefined(table, shape) : shape;
  };
  const [named = declarations[0]] = [declaration];
  return {
    role: isInferred ? "inferred" : "stored",
    type,
    lower,
    expected: annotation && textOf(annotation),
    declaration: named && isOwn(named) ? (nameOf(named) ?? named) : undefined,
  };
}

function takerOfTarget(target: Node): Node | undefined {
  const { parent } = target;
  return parent.is === "BinaryExpression" && hasOperator(parent, ["EqualsToken"]) ? parent.right : undefined;
}

/** The tag may stand on the declaration, or on its statement, class or interface. */
function isExempt(declaration: Node): boolean {
  return [declaration, declaration.is === "VariableDeclaration" ? statementOf(declaration) : declaration.parent].some(
    isMarkedUnchecked,
  );
}

/** `list[i] = x` and `record[key] = x`. */
function elementSlotOf(checker: Checker, target: Access, isUntyped: () => boolean): Slot | undefined {
  const isWritten = declarationsBehind(checker, target.expression).some((node) => isOwn(node) && annotationOf(node));
  if (!isWritten && !isUntyped()) return undefined;
  const type = elementTypeOf(checker, target);
  if (!type) return isUntyped() ? memberSlotOf(checker, target) : undefined;
  return isWritten
    ? { role: "stored", type, lower: (table) => shapeOfDeclaration(table, type) }
    : { role: "inferred", type, chooser: target.expression };
}

/** `user[key] = raw[key]`, where the type of the key names members. The value must fit one of them. */
function memberSlotOf(checker: Checker, target: Access): Slot | undefined {
  if (target.is !== "ElementAccessExpression") return undefined;
  const keys = armsOfType(checker, checker.typeAt(target.argumentExpression)).map((arm) => checker.classify(arm));
  const names = keys.flatMap((key) => (key.is === "literal" ? String(key.value) : []));
  if (names.length < keys.length) return undefined;
  const isField = (node: Node) =>
    isKind(node, ["PropertySignature", "PropertyDeclaration"]) && isOwn(node) && annotationOf(node) && !isExempt(node);
  const types = checker
    .propertiesOf(checker.typeAt(target.expression))
    .filter((member) => names.includes(member.name) && checker.declarationsOf(member).some(isField))
    .map((member) => checker.typeOfSymbol(member));
  if (types.length === 0 || types.length < names.length) return undefined;
  return {
    role: "inferred",
    type: types[0],
    lower: (table) =>
      union(
        table,
        types.map((type) => shapeOfType(table, type)),
      ),
  };
}

function elementTypeOf(checker: Checker, target: Access): Type | undefined {
  const container = checker.typeAt(target.expression);
  const { is } = checker.classify(container);
  if (is !== "array" && is !== "object") return undefined;
  const key =
    target.is === "ElementAccessExpression" ? checker.classify(checker.typeAt(target.argumentExpression)) : undefined;
  const keyKind = key?.is === "literal" ? typeof key.value : (key?.is ?? "string");
  if (is === "array") return keyKind === "number" ? checker.typeArgumentsOf(container)[0] : undefined;
  const [index, ...others] = checker.indexesOf(container);
  const isRecord = others.length === 0 && checker.propertiesOf(container).length === 0;
  return isRecord && (keyKind === "string" || keyKind === "number") ? index?.value : undefined;
}
