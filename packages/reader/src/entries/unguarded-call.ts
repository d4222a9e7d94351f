import type { ShapeId } from "@typewarden/shape";
import type { Node } from "../checker.js";
import { listOf } from "../lower/list.js";
import { plainObject } from "../lower/object.js";
import { shapeOfParameter } from "../lower/signature.js";
import { add, primitive, union, type Table } from "../lower/table.js";
import { nowhere, type Context, type Finding, type Search } from "../sites/context.js";
import { isKind, spanOf } from "../syntax/nodes.js";
import { nameOfAccess } from "./access.js";
import { choiceBehind } from "./choice.js";
import { claimOf } from "./claim.js";
import { isGeneric, parameterAt } from "./declarations.js";
import { hasRivals } from "./overloads.js";
import { allowingForOverride } from "./use.js";

/** What there is to say of an argument's site, besides where it is. */
export type Found = Omit<Finding, "kind" | "node">;

/** An argument of a call that no guard stands behind answers for as much of its parameter's type as is the program's. */
export function* findUnguarded(
  call: Node,
  index: number,
  callee: Node,
  { checker, table }: Context,
): Search<Found | undefined> {
  const [argument, parameter] = [call.arguments![index]!, parameterAt(callee, index)];
  const isSpread = isKind(checker, argument, "SpreadElement");
  if (!parameter || (isSpread && !parameter.dotDotDotToken)) return undefined;
  const isChosen = isGeneric(checker, parameter);
  if (checker.originOf(callee) !== "project" && (!isChosen || isQuestion(call))) return undefined;

  yield { contextualTypesAt: [argument] };
  const type = checker.contextualTypeAt(argument);
  table.cursor.node = argument;
  const claim = type && (isChosen ? claimOf(table, type, choiceBehind(checker, call)) : shapeOfParameter(table, type));
  if (claim === undefined || table.shapes[claim]!.kind === "any") return undefined;

  const name = parameter.dotDotDotToken ? undefined : parameter.name?.text;
  const [path, value, shape] = isSpread
    ? ["arguments", argument.expression!, iterableOf(table, claim)]
    : [name ?? `arguments[${index}]`, argument, allowingForOverride(table, argument, claim)];
  const site = { subject: nameOfAccess(checker, call.expression!), path, shape };
  return hasRivals(checker, call, callee)
    ? { ...site, place: nowhere, gaps: [{ cause: "overloaded" }] }
    : { ...site, place: { at: "expression", span: spanOf(checker, value) } };
}

/** `ids.includes(raw)` asks whether it is one of them, and keeps nothing. */
function isQuestion(call: Node): boolean {
  return /^(includes|has|get|delete|(lastI|i)ndexOf)$/.test(call.expression!.name?.text ?? "");
}

/** Of what is spread, only an array can be looked into without using it up. */
function iterableOf(table: Table, element: ShapeId): ShapeId {
  const label = `${table.shapes[element]!.label}[]`;
  return union(
    table,
    [add(table, listOf(element, label)), add(table, plainObject("record", label)), primitive(table, "string")],
    label,
  );
}
