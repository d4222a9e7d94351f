// `Object.assign(order, raw)` gives the members of `raw` the types that they have in `order`.
import type { Checker, Type } from "../checker.js";
import { originOf } from "../flow/origin.js";
import { isOpen } from "../flow/types.js";
import { isAnyCast, isUntyped, piecesOf } from "../flow/untyped.js";
import { isCopying } from "../knowledge/language.js";
import { armsOfType } from "../lower/arms.js";
import { narrowToMember, narrowToOtherMembers } from "../lower/narrow.js";
import type { Table } from "../lower/table.js";
import { shapeOfType } from "../lower/type.js";
import { castsOf, partsOf, withoutTypes } from "../syntax/expressions.js";
import { nameOfAccess, pathOfValue } from "../syntax/naming.js";
import { isKind, literalKinds, type Node } from "../syntax/node.js";
import { around, type Finder, type Place } from "./place.js";

/** An untyped value among what is copied: all of a source, or one member of a literal. */
interface Copied {
  node: Node;
  value: Node;
  key?: string;
}

export const findCopied: Finder<"CallExpression"> = (call, { checker }) => {
  const [target, ...sources] = isCopying(call) ? call.arguments : [];
  const copied = sources.flatMap((source) => untypedIn(checker, source));
  if (!target || copied.length === 0) return [];
  const type = checker.typeAt(target);
  const isFresh = isKind(withoutTypes(target), ["NewExpression", "CallExpression", ...literalKinds]);
  const path = isFresh ? pathOfValue(call) : nameOfAccess(target);
  return isOpen(checker, type) ? [] : copied.map((it) => placeOf(it, type, path));
};

function untypedIn(checker: Checker, source: Node): Copied[] {
  if (source.is === "SpreadElement") return [];
  if (isCastToNoMembers(checker, source)) return [{ node: source, value: withoutTypes(source) }];
  if (isAnyCast(source) || (piecesOf(source).length > 0 && originOf(checker, source).kind === "untyped"))
    return [{ node: source, value: source }];
  // The parameter is generic, so the members of a literal are expected to be nothing in particular.
  return (source.is === "ObjectLiteralExpression" ? partsOf(source) : []).flatMap(({ key, value }) =>
    key !== undefined && isUntyped(checker, value) ? { node: value, value, key } : [],
  );
}

/** `raw as object` lets the compiler accept a copy, and says nothing of the members that are copied. */
function isCastToNoMembers(checker: Checker, source: Node): boolean {
  if (castsOf(source).length === 0 || isAnyCast(source) || originOf(checker, source).outside !== "certain")
    return false;
  return armsOfType(checker, checker.typeAt(source)).every((arm) => checker.propertiesOf(arm).length === 0);
}

function placeOf({ node, value, key }: Copied, type: Type, path: string): Place {
  const common = { kind: "write", node, values: [value], type, placement: around(node) } as const;
  const whole = (table: Table) => shapeOfType(table, type);
  return key === undefined
    ? { ...common, role: "copied", path, lower: (table) => narrowToOtherMembers(table, whole(table), []) }
    : {
        ...common,
        role: "inferred",
        path: `${path}.${key}`,
        lower: (table) => narrowToMember(table, whole(table), key).shape,
      };
}
