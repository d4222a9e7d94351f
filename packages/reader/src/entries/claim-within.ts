import type { Member, ShapeId } from "@typewarden/shape";
import type { Type } from "../checker.js";
import { armsOfType } from "../lower/arms.js";
import { labelOf } from "../lower/label.js";
import { listOf } from "../lower/list.js";
import { plainObject } from "../lower/object.js";
import { add, anything, intersection, orNullish, orUndefined, union, type Table } from "../lower/table.js";
import { shapeOfType } from "../lower/type.js";
import type { Choice } from "./choice.js";
import { carries, claimOf, withoutInstances } from "./claim.js";

/** The shape of as much of a type as is of the program's choosing, which asks nothing of the package's structure around it. */
export function claimWithin(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  return (
    claimOf(table, type, choice) ??
    claimOfElements(table, type, choice) ??
    claimOfParts(table, type, choice) ??
    claimOfMembers(table, type, withoutInstances(table.checker, choice))
  );
}

/** `[Reply<User>, Reply<Order>]`, as `Promise.all` gives. */
function claimOfElements(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  const { checker } = table;
  const found = checker.classify(type);
  const isFixed = found.is === "tuple" && found.elements.every((element) => element === "required");
  if (found.is !== "array" && !isFixed) return undefined;
  const types = checker.typeArgumentsOf(type).slice(0, isFixed ? found.elements.length : 1);
  const parts = types.map((part) => (part === type ? undefined : claimWithin(table, part, choice)));
  if (parts.every((part) => part === undefined)) return undefined;
  const head = isFixed ? parts.map((part) => part ?? anything(table)) : [];
  return add(table, { ...listOf(isFixed ? anything(table) : parts[0]!, labelOf(checker, type)), head });
}

/** `(User & RowInfo) | null`: a package has added members of its own. */
function claimOfParts(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  const { checker } = table;
  const arms = armsOfType(checker, type);
  if (!arms.some((arm) => checker.classify(arm).is === "intersection")) return undefined;
  const shapes = arms.map((arm) => {
    if (checker.classifySimple(arm)) return shapeOfType(table, arm);
    const parts = checker.constituentsOf(arm).flatMap((part) => claimOf(table, part, choice) ?? []);
    return parts.length > 0 ? intersection(table, parts, labelOf(checker, arm)) : undefined;
  });
  return shapes.every((shape) => shape !== undefined) ? union(table, shapes, labelOf(checker, type)) : undefined;
}

/** `Reply<User>`: what the object carries must be right, if it is there. */
function claimOfMembers(table: Table, type: Type, choice: Choice): ShapeId | undefined {
  const { checker } = table;
  const objects = armsOfType(checker, type).filter((arm) => !checker.classifySimple(arm));
  const properties = objects.flatMap((arm) => checker.propertiesOf(arm));
  const carried = new Set(properties.filter((symbol) => carries(checker, symbol)).map(({ name }) => name));
  const members = [...carried].flatMap((key): Member[] => {
    // In another arm of a union, the same member may be null.
    const types = properties.filter(({ name }) => name === key).map((symbol) => checker.typeOfSymbol(symbol));
    const held = types.filter((part) => !/^(null|undefined)$/.test(checker.classify(part).is));
    const claims = held.map((part) => claimOf(table, part, choice));
    if (held.length === 0 || claims.includes(undefined)) return [];
    const shape = union(
      table,
      types.map((part) => claims[held.indexOf(part)] ?? shapeOfType(table, part)),
    );
    return [{ key, shape: orUndefined(table, shape), label: labelOf(checker, held[0]!), optional: true }];
  });
  return members.length > 0
    ? orNullish(table, add(table, plainObject("value", labelOf(checker, type), members)))
    : undefined;
}
