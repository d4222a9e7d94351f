/** A validator enforces its type as written, or is not built. */
import {
  describeRefinement,
  diagnostic,
  isBlindSpot,
  reachableFrom,
  refinementsOf,
  type Diagnostic,
  type Gap,
  type ShapeId,
} from "@typewarden/shape";
import type { Node } from "../syntax/node.js";
import { locationOf } from "../syntax/text.js";
import { ancestorsOf, typeParametersOf } from "../syntax/tree.js";
import { openFrom } from "./levels.js";
import { dangerOf } from "./pattern.js";
import type { Table } from "./table.js";

/** The errors of a validator's call, which is the table's `at`. */
export function objectionsTo(table: Table, shape: ShapeId, callee: string, expected: string): Diagnostic[] {
  openFrom(table, { shape, whole: true });
  const at = locationOf(table.at);
  const shapes = [...reachableFrom(table.shapes, [shape])].flatMap((id) => table.shapes[id] ?? []);
  const blind = shapes.flatMap(({ gap }) => gap ?? []).find(isBlindSpot);
  if (blind)
    return [diagnostic("error", at, "uncheckable-type", callee, expected, blind, parameterIn(table.at, blind))];
  return shapes.flatMap(refinementsOf).flatMap((refinement) => {
    const danger = refinement.name === "Pattern" && dangerOf(String(refinement.argument));
    return danger ? diagnostic("error", at, "slow-pattern", callee, describeRefinement(refinement), danger) : [];
  });
}

/** The type parameter that a gap is about, if it is one of a function or class around the call. */
function parameterIn(call: Node, { cause, detail }: Gap): string | undefined {
  const names = ancestorsOf(call)
    .flatMap(typeParametersOf)
    .map(({ name }) => name.text);
  return cause === "generic" ? names.find((name) => name === detail) : undefined;
}
