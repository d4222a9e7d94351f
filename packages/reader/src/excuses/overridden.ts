// The first rule: the author overrode the compiler.
import { armsOf, type ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { plainObject } from "../lower/object.js";
import { add, type Table } from "../lower/table.js";
import { byParts, byPrimitives, byShapes, inTurn, mapArms, toAnything, type Widening } from "../lower/widen.js";
import { assertedTypesOf, isAsserted } from "../syntax/casts.js";
import { isSuppressed } from "../syntax/directives.js";
import { branchesOf, isNullish, returnedValuesOf, takerOf } from "../syntax/flow.js";
import { functionsBehind } from "../syntax/functions.js";
import { functionKinds, isKind, textOf, withoutTypes } from "../syntax/nodes.js";

export const overruled = toAnything("deliberate");
const placeholder = byPrimitives("placeholder", "null", "undefined");
const absent = byPrimitives("unfinished", "undefined");

export function allowOverrides(table: Table, value: Node, shape: ShapeId): ShapeId {
  const { checker, shapes } = table;
  const taker = takerOf(checker, value);
  if (taker && isSuppressed(checker, taker.target ?? taker.node)) return overruled(table, shape);
  const hasFunctionWithMembers = armsOf(shapes, shape).some((arm) => {
    const found = shapes[arm]!;
    return found.kind === "object" && found.carrier === "function";
  });
  const isUnfinished = taker && hasFunctionWithMembers && isCastFunction(checker, value, false, new Set());
  const own = isUnfinished ? asFunction(table, shape) : shape;
  return overridesIn(checker, value, taker?.target !== undefined)?.(table, own) ?? own;
}

/** How far the assertions and directives in an expression have put its value beyond its type, if at all. */
export function overridesIn(checker: Checker, value: Node, isStored: boolean, isCast = false): Widening | undefined {
  const types = assertedTypesOf(checker, value);
  const inner = withoutTypes(checker, value);
  if (types.length > 1 || types[0] === "never" || isSuppressed(checker, value) || isEmptyCreation(checker, inner))
    return overruled;
  if (isNullish(checker, inner)) return isAsserted(checker, value) ? placeholder : undefined;
  if (isKind(checker, inner, ...functionKinds)) return types.length > 0 ? asFunction : undefined;

  const within = (part: Node) => overridesIn(checker, part, isStored, isCast || types.length > 0);
  const parts = inner.properties ?? inner.elements;
  if (!parts) {
    const isAssertedAway = (branch: Node) =>
      isNullish(checker, withoutTypes(checker, branch)) && isAsserted(checker, value);
    return inTurn(branchesOf(checker, inner).map((branch) => (isAssertedAway(branch) ? placeholder : within(branch))));
  }

  const written = new Map<string, Widening | undefined>();
  parts.forEach((part, index) => {
    const key = inner.elements ? String(index) : part.name?.text;
    if (key !== undefined) written.set(key, isSuppressed(checker, part) ? overruled : within(part.initializer ?? part));
  });
  if (isStored && (isCast || types.length > 0))
    return inTurn([byParts(written, absent), inner.properties && byAnyObject]);
  return [...written.values()].some(Boolean) ? byParts(written) : undefined;
}

/** Only a type that can be called has members that a function is still to be given. */
function asFunction(table: Table, shape: ShapeId): ShapeId {
  return mapArms(table, shape, (arm, id) =>
    arm.kind === "object" && arm.carrier === "function" ? byParts(new Map(), absent)(table, id) : id,
  );
}

/** An object literal may also stand in for what is not known by its members, such as an element or a function. */
function byAnyObject(table: Table, shape: ShapeId): ShapeId {
  return mapArms(table, shape, (arm, id) => {
    if (arm.kind === "object") return arm.carrier === "function" ? add(table, { ...arm, carrier: "object" }) : id;
    if (arm.kind !== "builtin" && arm.kind !== "list" && arm.kind !== "function") return id;
    return byShapes(table, id, [add(table, { ...plainObject("record", arm.label), gap: { cause: "unfinished" } })]);
  });
}

/** `Object.create(…)` is typed `any`, and is filled in afterwards. */
function isEmptyCreation(checker: Checker, node: Node): boolean {
  return isKind(checker, node, "CallExpression") && textOf(checker, node.expression!) === "Object.create";
}

/** No syntax makes a function together with its members, so it may go through variables and results before it has them. */
function isCastFunction(checker: Checker, value: Node, wasCast: boolean, seen: Set<Node>): boolean {
  if (seen.has(value)) return false;
  seen.add(value);
  const isCast = wasCast || assertedTypesOf(checker, value).length > 0;
  const inner = withoutTypes(checker, value);
  if (isKind(checker, inner, ...functionKinds)) return isCast;
  return sourcesOf(checker, inner).some((source) => isCastFunction(checker, source, isCast, seen));
}

function sourcesOf(checker: Checker, node: Node): Node[] {
  if (isKind(checker, node, "CallExpression"))
    return functionsBehind(checker, node.expression!).flatMap((fn) => returnedValuesOf(checker, fn));
  if (!isKind(checker, node, "Identifier")) return branchesOf(checker, node);
  const symbol = checker.symbolAt(node);
  return symbol ? checker.declarationsOf(symbol).map((found) => found.initializer ?? found) : [];
}
