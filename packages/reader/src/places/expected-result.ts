import { expectedSignaturesOf, inheritedSignatureOf } from "../flow/declarations.js";
import { hasGenericResult } from "../flow/generics.js";
import { originOf, type Origin } from "../flow/origin.js";
import { isOwnType } from "../flow/ownership.js";
import { isOpen, isPending } from "../flow/types.js";
import { piecesOf } from "../flow/untyped.js";
import { armsOfType } from "../lower/arms.js";
import { primitive, union, type Table } from "../lower/table.js";
import { shapeOfType } from "../lower/type.js";
import { anyPromise, byShapes } from "../lower/widen.js";
import { once } from "../memoize.js";
import { isAsync, passingAround, returnedValuesOf, type Implementation } from "../syntax/functions.js";
import { isOwn } from "../syntax/syntax.js";
import { spanOf } from "../syntax/text.js";
import type { Context, Place } from "./place.js";

/**
 * A route's handler, say, has no written result. It gets one from the call that it is passed to. Another function gets one
 * from where it is put, and a method from the member that it implements. Those are held to it where they return outside data.
 */
export function findExpectedResult(fn: Implementation, { checker }: Context): Place[] {
  const { call } = passingAround(fn) ?? {};
  const all = returnedValuesOf(fn);
  const expected = once(() => [inheritedSignatureOf(checker, fn) ?? expectedSignaturesOf(checker, fn)].flat());
  // To find the signature that a call expects, the checker must resolve the call, so that is asked last.
  if (all.every((value) => piecesOf(value).length === 0) || (!call && expected().length === 0)) return [];
  const isUnvouched = (origin: Origin) => origin.kind === "untyped" && (call || origin.outside);
  const values = all.filter((value) => isUnvouched(originOf(checker, value)));
  const [signature] = values.length > 0 ? expected() : [];
  if (!signature) return [];

  // That the function may also return nothing, or a promise, says nothing about the value that it does return.
  const results = expected().flatMap((it) => armsOfType(checker, checker.returnTypeOf(it)));
  const settled = results.flatMap((arm) =>
    armsOfType(checker, (isPending(checker, arm) && checker.awaitedTypeOf(arm)) || arm),
  );
  const arms = [...new Set(settled)].filter((arm) => checker.classify(arm).is !== "void");
  const declared = checker.declarationOfSignature(signature);
  const choice = originOf(checker, call ?? fn).choice;
  const own = {
    ...choice,
    ownsPrimitives:
      declared !== undefined &&
      ((!call && isOwn(declared)) || (choice.ownsPrimitives && hasGenericResult(checker, declared))),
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
