// What a value still answers for, by the role of its place.
import type { ShapeId } from "@typewarden/shape";
import { takerOf } from "../../flow/holder.js";
import type { Table } from "../../lower/table.js";
import { anyPromise, byPrimitives, byShapes } from "../../lower/widen.js";
import { around, unguarded, type Finding, type Place, type Role } from "../../places/place.js";
import { isSuppressed } from "../../syntax/directives.js";
import { withWrappers, wrapperKinds } from "../../syntax/expressions.js";
import { isAsync, isImplementation, returnsOf, yieldsOf } from "../../syntax/functions.js";
import { isKind, type Node } from "../../syntax/node.js";
import { spanOf } from "../../syntax/text.js";
import { initializerOf } from "../../syntax/tree.js";
import { checkedOnArrival } from "../handover.js";
import { notYetGiven, repaired, takenAsOptional, testedResult, usedAtOnce } from "./arrival.js";
import { expectedAbsent, ignoredParameter, matchGroups, ownNull, testedLater, testedTarget } from "./expected.js";
import { overridden, overriddenArgument, overriddenTarget, repeatedCast } from "./overridden.js";
import { accumulator, seeded } from "./seed.js";
import { clearedTimer, timerHandle } from "./timer.js";
import { caughtError, copiedInto, readMembers, usedInPart } from "./use.js";

/** What an excuse is about. `value` is an expression, or the declaration or target that is given one. */
export interface Case {
  table: Table;
  place: Place;
  value: Node;
}

/** Returns the same shape if it excuses nothing. */
export type Excuse = (shape: ShapeId, found: Case) => ShapeId;

const ofValues = [timerHandle, overridden, usedInPart, expectedAbsent, repaired];

const excuses: Record<Role, readonly Excuse[]> = {
  signature: [],
  override: [],
  // The function that takes an argument knows nothing of the caller's reasons.
  parameter: [accumulator, ignoredParameter, matchGroups, overriddenDefault, readMembers, repaired],
  passed: [],
  stored: [repeatedCast, ...ofValues],
  inferred: ofValues,
  exit: ofValues,
  "expected-exit": ofValues,
  cast: ofValues,
  assertion: [testedLater, ownNull, ...ofValues],
  argument: [caughtError, overriddenArgument],
  copied: [copiedInto, repaired],
  arrival: [clearedTimer, checkedOnArrival, seeded, notYetGiven, takenAsOptional, usedAtOnce, repaired],
  settled: [seeded, testedResult, repaired],
};

function applyAll(all: readonly Excuse[], shape: ShapeId, found: Case): ShapeId {
  return all.reduce((id, excuse) => (found.table.shapes[id]?.kind === "any" ? id : excuse(id, found)), shape);
}

function excusedValue(shape: ShapeId, found: Case): ShapeId {
  return applyAll(ofValues, shape, found);
}

/** A default value is stored as any other is. */
function overriddenDefault(shape: ShapeId, found: Case): ShapeId {
  const value = initializerOf(found.value);
  return value ? excusedValue(shape, { ...found, value }) : shape;
}

export function excuse(table: Table, place: Place, finding: Finding): Finding[] {
  const {
    role,
    placement,
    node,
    values: [value],
  } = place;
  if (placement.at === "result" || placement.at === "yield") return excuseExits(table, place, finding, placement);
  if (
    placement.at === "assignment" &&
    (!value ||
      takerOf(value)?.target !== withWrappers(node) ||
      !isKind(node.parent, ["BinaryExpression", ...wrapperKinds]))
  )
    return [
      { ...finding, shape: applyAll([overriddenTarget, testedTarget], finding.shape, { table, place, value: node }) },
    ];
  return [value ? { ...finding, shape: applyAll(excuses[role], finding.shape, { table, place, value }) } : finding];
}

/** A value with an excuse is left out of its function's site, and gets one of its own with what it still answers for. */
function excuseExits(
  table: Table,
  place: Place,
  finding: Finding,
  placement: Place["placement"] & { at: "result" | "yield" },
): Finding[] {
  const fn = place.owner;
  if (!isImplementation(fn)) return [finding];
  const exits = placement.at === "yield" ? yieldsOf(fn) : returnsOf(fn);
  const declared = place.kind === "return" ? accumulator(finding.shape, { table, place, value: fn }) : finding.shape;
  const shape = exits.some((exit) => !exit.expression && isSuppressed(exit))
    ? byPrimitives("deliberate", "undefined")(table, declared)
    : declared;
  const own = place.values
    .map((value) => ({ value, shape: applyAll(excuses[place.role], shape, { table, place, value }) }))
    .filter((found) => found.shape !== shape);
  if (own.length === 0) return [{ ...finding, shape }];
  // One guard stands for every way out of an overloaded function.
  if ("overloaded" in placement) return [{ ...finding, ...unguarded("deliberate") }];
  const sites = own.map(({ value, shape }): Finding => ({
    ...finding,
    node: value,
    declaration: finding.node,
    values: [value],
    shape: byShapes(table, shape, isAsync(fn) ? [anyPromise(table)] : []),
    placement: around(value),
  }));
  const excused = [...(placement.excused ?? []), ...own.map(({ value }) => spanOf(value))];
  const values = place.values.filter((value) => !own.some((found) => found.value === value));
  return [...sites, { ...finding, shape, values, placement: { ...placement, excused } }];
}
