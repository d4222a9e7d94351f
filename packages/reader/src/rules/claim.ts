// How much of a type is checked where the program wrote none: as much as is of its own choosing.
import type { Member, Primitive, ShapeId } from "@typewarden/shape";
import type { Type } from "../checker.js";
import type { Choice } from "../flow/choice.js";
import { expectedSignaturesOf } from "../flow/declarations.js";
import { carries, isGeneric } from "../flow/generics.js";
import { originOf, type Origin } from "../flow/origin.js";
import { isOwnType, withoutInstances, writtenFor } from "../flow/ownership.js";
import { dataOf } from "../flow/types.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { armsOfType } from "../lower/arms.js";
import { labelOf } from "../lower/label.js";
import { listOf } from "../lower/list.js";
import { narrowToOtherMembers } from "../lower/narrow.js";
import { plainObject } from "../lower/object.js";
import { isPackagesObject } from "../lower/package-members.js";
import {
  add,
  anything,
  intersection,
  orNullish,
  orUndefined,
  primitive,
  union,
  withGap,
  type Table,
} from "../lower/table.js";
import { shapeOfType } from "../lower/type.js";
import type { Place } from "../places/place.js";
import { isImplementation, parameterAt, parametersOf } from "../syntax/functions.js";
import { isKind, signatureKinds, type Parameter } from "../syntax/node.js";
import { fileOf, isOwn } from "../syntax/syntax.js";
import { isAmbient } from "../syntax/tree.js";

export function claimAt(table: Table, place: Place, [origin]: Origin[]): ShapeId | undefined {
  const { checker } = table;
  const {
    role,
    type,
    chooser,
    values: [value],
  } = place;
  if (place.lower) return place.lower(table);
  if (!type || !origin || !value) return undefined;
  if (role === "settled" && origin.kind === "declared") return shapeOfDeclaration(table, type);
  const choice = {
    ...(chooser ? originOf(checker, chooser) : origin).choice,
    ownsLiterals: origin.outside === "certain",
  };
  if (role === "settled") return (value.is === "AwaitExpression" ? claimWithin : claimOfRows)(table, type, choice);
  if (role !== "arrival") return claimOf(table, type, choice);
  if (origin.kind === "declared") return claimOf(table, type, { ...choice, ownsPrimitives: true });
  if (value.is === "Parameter") return claimOfSent(table, value, type, withoutInstances(checker, choice));
  return claimOf(table, type, place.kind === "cast" ? choice : withoutInstances(checker, choice));
}

function claimOf(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  const { checker } = table;
  if (!isOwnType(checker, type, choice)) return undefined;
  const annotation = writtenFor(checker, type, choice);
  const found = checker.classify(type);
  // From `setting("retries", 3)` the compiler infers the type `3`, where any number is meant.
  if (found.is === "literal" && !annotation) {
    const widened = checker.enumOf(type);
    return widened ? shapeOfType(table, widened) : primitive(table, typeof found.value as Primitive);
  }
  return shapeOfDeclaration(table, type, annotation && fileOf(annotation) === table.file ? annotation : undefined);
}

/** Of a listener's parameters, only those count that its declaration leaves to a type argument, or that the project only declares. */
function claimOfSent(table: Table, parameter: Parameter, type: Type, choice: Choice): ShapeId | undefined {
  const { checker } = table;
  const fn = parameter.parent;
  const [signature] = expectedSignaturesOf(checker, fn);
  const expected = signature && checker.declarationOfSignature(signature);
  const declared =
    isImplementation(fn) && isKind(expected, signatureKinds)
      ? parameterAt(expected, parametersOf(fn).indexOf(parameter))
      : undefined;
  if (declared && !isGeneric(checker, declared) && !(isOwn(declared) && isAmbient(declared))) return undefined;
  // An object with behaviour that the project hands to its own callback is no data, and may be still in the making.
  if (declared && isOwn(declared) && !dataOf(checker, type)) return undefined;
  return claimOf(table, type, { ...choice, ownsPrimitives: choice.ownsPrimitives && declared !== undefined });
}

/** The same, or what lies within a package's structure, of which nothing is asked. */
function claimWithin(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  return claimOfRows(table, type, choice) ?? claimOfMembers(table, type, withoutInstances(table.checker, choice));
}

/** The program's own type, a list of such, or one to which a package has added members. */
function claimOfRows(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  return claimOf(table, type, choice) ?? claimOfElements(table, type, choice) ?? claimOfParts(table, type, choice);
}

/** `[Reply<User>, Reply<Order>]`, as `Promise.all` gives. */
function claimOfElements(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  const { checker } = table;
  const found = checker.classify(type);
  const isFixed = found.is === "tuple" && found.elements.every((element) => element === "required");
  if (found.is !== "array" && !isFixed) return undefined;
  const types = checker.typeArgumentsOf(type).slice(0, isFixed ? found.elements.length : 1);
  const claims = types.map((part) => (part === type ? undefined : claimWithin(table, part, choice)));
  if (claims.every((claim) => claim === undefined)) return undefined;
  const parts = claims.map((claim) => claim ?? anything(table));
  return add(table, {
    ...listOf((isFixed ? undefined : parts[0]) ?? anything(table), labelOf(checker, type)),
    head: isFixed ? parts : [],
  });
}

/** `(User & RowInfo) | null`: a package has added members of its own. In its own object, it decides which are loaded. */
function claimOfParts(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  const { checker } = table;
  const arms = armsOfType(checker, type);
  if (!arms.some((arm) => checker.classify(arm).is === "intersection")) return undefined;
  const shapes = arms.map((arm) => {
    if (checker.classifySimple(arm)) return shapeOfType(table, arm);
    const parts = checker.constituentsOf(arm).flatMap((part) => claimOf(table, part, choice) ?? []);
    if (parts.length === 0) return undefined;
    const isWhole = parts.length === checker.constituentsOf(arm).length;
    const claimed = intersection(table, parts, labelOf(checker, arm));
    const shape = withGap(table, claimed, isWhole ? undefined : { cause: "package" });
    return isPackagesObject(checker, arm) ? narrowToOtherMembers(table, shape, []) : shape;
  });
  return shapes.every((shape) => shape !== undefined) ? union(table, shapes, labelOf(checker, type)) : undefined;
}

/** `Reply<User>`: what the object carries must be right, if it is there. */
function claimOfMembers(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  const { checker } = table;
  const properties = armsOfType(checker, type).flatMap((arm) =>
    checker.classifySimple(arm) ? [] : checker.propertiesOf(arm),
  );
  const carried = new Set(properties.filter((symbol) => carries(checker, symbol)).map(({ name }) => name));
  const members = [...carried].flatMap((key): Member[] => {
    // In another arm of a union, the same member may be null.
    const types = properties.filter(({ name }) => name === key).map((symbol) => checker.typeOfSymbol(symbol));
    const held = types.filter((part) => !["null", "undefined"].includes(checker.classify(part).is));
    const claims = held.map((part) => claimOf(table, part, choice));
    if (!held[0] || claims.includes(undefined)) return [];
    const shape = union(
      table,
      types.map((part) => claims[held.indexOf(part)] ?? shapeOfType(table, part)),
    );
    return [{ key, shape: orUndefined(table, shape), label: labelOf(checker, held[0]), optional: true }];
  });
  return members.length > 0
    ? orNullish(table, add(table, plainObject("value", labelOf(checker, type), members)))
    : undefined;
}
