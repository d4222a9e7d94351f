import { expectedSignatureOf } from "../flow/declarations.js";
import { hasGenericResult } from "../flow/generics.js";
import { originOf } from "../flow/origin.js";
import { isOwnType } from "../flow/ownership.js";
import { isOpen, isPending } from "../flow/types.js";
import { armsOfType } from "../lower/arms.js";
import { primitive, union, type Table } from "../lower/table.js";
import { shapeOfType } from "../lower/type.js";
import { anyPromise, byShapes } from "../lower/widen.js";
import { isAsync, passingAround, returnedValuesOf, type Implementation } from "../syntax/functions.js";
import { spanOf } from "../syntax/text.js";
import type { Context, Place } from "./place.js";

/** A route's handler, say, has no written result. It gets one from the call that it is passed to. */
export function findExpectedResult(fn: Implementation, { checker }: Context): Place[] {
  const { call } = passingAround(fn) ?? {};
  const all = call ? returnedValuesOf(fn) : [];
  const values = all.filter((value) => originOf(checker, value).kind === "untyped");
  const signature = values.length > 0 ? expectedSignatureOf(checker, fn) : undefined;
  if (!call || !signature) return [];

  // That the function may also return nothing, or a promise, says nothing about the value that it does return.
  const settled = armsOfType(checker, checker.returnTypeOf(signature)).flatMap((arm) =>
    armsOfType(checker, (isPending(checker, arm) && checker.awaitedTypeOf(arm)) || arm),
  );
  const arms = [...new Set(settled)].filter((arm) => checker.classify(arm).is !== "void");
  const declared = checker.declarationOfSignature(signature);
  const choice = originOf(checker, call).choice;
  const own = {
    ...choice,
    ownsPrimitives: choice.ownsPrimitives && declared !== undefined && hasGenericResult(checker, declared),
  };
  const type = arms.find((arm) => isOwnType(checker, arm, own));
  if (!type || arms.some((arm) => isOpen(checker, arm))) return [];

  const lower = (table: Table) => {
    const shape = union(
      table,
      arms.map((arm) => shapeOfType(table, arm)),
    );
    return byShapes(table, shape, [
      ...(arms.length < settled.length ? [primitive(table, "undefined")] : []),
      ...(isAsync(fn) ? [] : [anyPromise(table)]),
    ]);
  };
  const excused = all.filter((value) => !values.includes(value)).map(spanOf);
  const placement = { at: "result", body: spanOf(fn.body), ...(excused.length > 0 && { excused }) } as const;
  return [
    {
      role: "expected-exit",
      kind: "return",
      node: fn.name ?? fn,
      owner: fn,
      path: "return",
      values,
      type,
      lower,
      placement,
    },
  ];
}
